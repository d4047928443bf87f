// A division is interrupted at its k-th poll, for every k. Nothing leaks, and the next division is right.
#include "check.h"

#define TOWER "phi1^2 - z - z^2*phi1; phi2^2 - z^2*phi1 + 3*z^2*phi2"
#define DIVISOR "(phi3^2 + z*phi1*phi2*phi3 + z^5*phi1 - 2*z^6)"
#define QUOTIENT "phi3^2 + 2*z^3*phi3 + z^4*phi1*phi2"
#define REMAINDER "z^7*phi2*phi3 + z^11"

struct division {
    contact_tower *tower;
    contact_series *a, *b;
    const char *quotient, *remainder;
    contact_rational rho;
    int method;
};

// The work is quadratic in the polls, so under valgrind only some are tried.
static long stride(void)
{
    return getenv("UNDER_VALGRIND") ? 7 : 1;
}

// Divides, and stops at the k-th poll if there is one. Otherwise checks the answer.
static contact_status divide(contact_ctx *ctx, const contact_arith *arith, const struct division *division, long k)
{
    uint64_t mark = mark_of(ctx);
    contact_series *quotient = NULL, *remainder = NULL;
    OK(contact_ctx_set_interrupt(ctx, count_down, &k));
    contact_status status = contact_arith_div_rem(ctx, arith, division->a, division->b, &quotient, &remainder);
    OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    if (status != CONTACT_OK) {
        CHECK(status == CONTACT_INTERRUPTED && k == 0 && !quotient && !remainder);
        return status;
    }
    CHECK(k != 0);
    SAME_TEXT(series_text(ctx, quotient), division->quotient);
    SAME_TEXT(series_text(ctx, remainder), division->remainder);
    return contact_ctx_release(ctx, mark);
}

// The interruption may fall while the arithmetic makes its tables.
static long interrupt_first_use(contact_ctx *ctx, const struct division *division)
{
    size_t before = live_bytes(ctx);
    for (long k = 1;; k += stride()) {
        contact_arith *arith = arith_of(ctx, division->tower, division->rho, division->method);
        contact_status status = divide(ctx, arith, division, k);
        OK(divide(ctx, arith, division, -1));
        OK(contact_free(ctx, arith));
        CHECK(live_bytes(ctx) == before);
        if (status == CONTACT_OK) return k - 1;
    }
}

// After a few uses all tables are made, the transforms of fixed factors among them.
static long interrupt_later_use(contact_ctx *ctx, const struct division *division)
{
    contact_arith *arith = arith_of(ctx, division->tower, division->rho, division->method);
    for (int use = 0; use < 6; use++) OK(divide(ctx, arith, division, -1));
    size_t before = live_bytes(ctx);
    for (long k = 1;; k += stride()) {
        contact_status status = divide(ctx, arith, division, k);
        CHECK(live_bytes(ctx) == before);
        if (status == CONTACT_OK) return k - 1;
    }
}

static void interrupt_everywhere(contact_ctx *ctx, const struct division *division, uint64_t poll_interval)
{
    OK(contact_ctx_set_poll_interval(ctx, poll_interval));
    long first = interrupt_first_use(ctx, division), later = interrupt_later_use(ctx, division);
    CHECK(first >= 5 && later >= 5);
}

static void small_division(contact_ctx *ctx, const char *field, int method, uint64_t poll_interval)
{
    contact_tower *tower = tower_of(ctx, field, TOWER, ratio(11, 4));
    contact_series *a = series_of(ctx, tower, DIVISOR "*(" QUOTIENT ") + " REMAINDER);
    struct division division = {tower, a, series_of(ctx, tower, DIVISOR), QUOTIENT, REMAINDER, {3, 1}, method};
    interrupt_everywhere(ctx, &division, poll_interval);
}

// Long enough for the polls to fall inside transforms.
static void large_division(contact_ctx *ctx)
{
    contact_tower *tower = tower_of(ctx, "GF(2^31-1)", TOWER, ratio(11, 4));
    contact_series *a = series_of(ctx, tower, DIVISOR "^6*(phi3 + z^3)^12 + z^66");
    contact_series *b = series_of(ctx, tower, DIVISOR "^6");
    const char *quotient = series_text(ctx, series_of(ctx, tower, "(phi3 + z^3)^12"));
    struct division division = {tower, a, b, quotient, "z^66", {20, 1}, CONTACT_METHOD_PLAIN};
    interrupt_everywhere(ctx, &division, 30000);
}

int main(void)
{
    const int methods[] = {CONTACT_METHOD_AUTO, CONTACT_METHOD_ELEMENTARY, CONTACT_METHOD_PLAIN,
                           CONTACT_METHOD_FLATTENED};
    contact_ctx *ctx = contact_ctx_new();
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        // With words, every report of work is a poll. Larger numbers are slower, and get fewer.
        small_division(ctx, "GF(2^31-1)", methods[i], 1);
        small_division(ctx, "GF(2^127-1)", methods[i], 300);
        small_division(ctx, "Q", methods[i], 300);
    }
    large_division(ctx);
    OK(contact_ctx_release(ctx, 0));
    CHECK(live_bytes(ctx) == 0);
    return contact_ctx_free(ctx);
}
