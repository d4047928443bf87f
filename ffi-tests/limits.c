// Limits on time, work and memory, progress, kernels, and callbacks that call the library.
#include "check.h"

#define MEDIUM "(1 + x + y)^40"

// Hours of work in little memory: only a limit ends it.
#define ENDLESS "(x + y)^10000000"

static contact_status expand(contact_ctx *ctx, const contact_field *field, const char *text)
{
    contact_poly *poly;
    contact_status status = contact_poly_from_text(ctx, field, "x,y", text, &poly);
    return status == CONTACT_OK ? contact_free(ctx, poly) : status;
}

static void time_and_work(contact_ctx *ctx, const contact_field *field)
{
    REFUSED(contact_ctx_set_time_limit(ctx, -1), CONTACT_INVALID, "time limit");
    OK(contact_ctx_set_time_limit(ctx, 0.01));
    REFUSED(expand(ctx, field, ENDLESS), CONTACT_TIMEOUT, "time limit");
    OK(contact_ctx_set_time_limit(ctx, 1e300));
    OK(contact_ctx_set_work_limit(ctx, 1000));
    REFUSED(expand(ctx, field, MEDIUM), CONTACT_TIMEOUT, "work limit of 1000");
    for (int i = 0; i < 100; i++) OK(expand(ctx, field, "x"));
    OK(contact_ctx_set_work_limit(ctx, 0));
    OK(expand(ctx, field, MEDIUM));
    OK(contact_ctx_set_time_limit(ctx, 0));
}

static void memory(contact_ctx *ctx, const contact_field *field)
{
    size_t base = live_bytes(ctx), room = 1;
    for (;; room += room / 4 + 1) {
        OK(contact_ctx_set_memory_limit(ctx, base + room));
        if (expand(ctx, field, MEDIUM) == CONTACT_OK) break;
        REFUSED(expand(ctx, field, MEDIUM), CONTACT_NO_MEMORY, "memory limit");
    }
    // The result alone has 861 terms of three words.
    CHECK(room > 861 * 24 && room < 10000000);

    // Freeing works even above the limit.
    contact_poly *x = poly_of(ctx, field, "x", "x");
    OK(contact_ctx_set_memory_limit(ctx, 1));
    OK(contact_free(ctx, x));
    OK(contact_ctx_set_memory_limit(ctx, 0));
    CHECK(live_bytes(ctx) == base);
}

struct reports {
    int count;
    uint64_t work;
};

static void note(void *data, const char *stage, uint64_t work)
{
    struct reports *reports = data;
    CHECK(strlen(stage) < 128 && work > reports->work);
    reports->count++;
    reports->work = work;
}

static void progress(contact_ctx *ctx, const contact_field *field)
{
    struct reports reports = {0, 0};
    OK(contact_ctx_set_progress(ctx, note, &reports));
    OK(expand(ctx, field, MEDIUM));
    CHECK(reports.count > 3 && reports.work > 3000);
    int count = reports.count;
    OK(contact_ctx_set_progress(ctx, NULL, NULL));
    OK(expand(ctx, field, MEDIUM));
    CHECK(reports.count == count);
}

// Lets this poll pass, and has the next one cancelled.
static int reenter(void *data)
{
    contact_ctx *running = data, *ctx = contact_ctx_new();
    contact_field *field = NULL;
    CHECK(contact_field_rationals(running, &field) == CONTACT_INVALID && field == NULL);
    CHECK(contact_ctx_release(running, 0) == CONTACT_INVALID);
    CHECK(contact_ctx_set_interrupt(running, NULL, NULL) == CONTACT_INVALID);
    CHECK(contact_ctx_free(running) == CONTACT_INVALID);
    SAME_TEXT(contact_ctx_message(running), "the context is already running a call");

    field = field_of(ctx, "Q");
    OK(expand(ctx, field, "(x + y)^5"));
    REFUSED(expand(ctx, field, "("), CONTACT_SYNTAX, "position 2");
    CHECK(contact_ctx_free(ctx) == CONTACT_OK);
    CHECK(contact_ctx_cancel(running) == CONTACT_OK);
    return 0;
}

static void reentry(contact_ctx *ctx, const contact_field *field)
{
    OK(contact_ctx_set_interrupt(ctx, reenter, ctx));
    REFUSED(expand(ctx, field, MEDIUM), CONTACT_INTERRUPTED, "interrupted");
    OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    OK(expand(ctx, field, MEDIUM));
}

static void kernels(contact_ctx *ctx, const contact_field *field)
{
    contact_poly *expected = poly_of(ctx, field, "x,y", MEDIUM);
    const int kernels[] = {CONTACT_KERNEL_PORTABLE, CONTACT_KERNEL_AVX2, CONTACT_KERNEL_AUTO};
    for (int i = 0; i < 3; i++) {
        OK(contact_ctx_set_kernel(ctx, kernels[i]));
        CHECK(are_equal(ctx, poly_of(ctx, field, "x,y", MEDIUM), expected));
    }
    REFUSED(contact_ctx_set_kernel(ctx, 77), CONTACT_INVALID, "kernel");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_field *field = field_of(ctx, "GF(2^61-1)");
    OK(contact_ctx_set_poll_interval(ctx, 1000));
    time_and_work(ctx, field);
    memory(ctx, field);
    progress(ctx, field);
    reentry(ctx, field);
    kernels(ctx, field);
    return contact_ctx_free(ctx);
}
