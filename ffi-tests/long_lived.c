// What a host that lives long does: many calls, threads with a context each, and a fork.
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

#define THREADS 8

static const char *const CURVES[][2] = {{"Q", "(y^2 - x^3)^2 - 4*x^5*y - x^7*(x - 1)^2"},
                                        {"GF(2)", "y^4 + x^3*y^2 + x^5*y + x^7"},
                                        {"GF(9)", "(y^2 - a*x^3)*(y - 1) + x^6"}};

// The factors, the genus and the last element of the basis of each curve.
static void *describe(void *text)
{
    contact_ctx *ctx = contact_ctx_new();
    OK(contact_ctx_set_threads(ctx, 2));
    for (int i = 0; i < 3; i++) {
        contact_poly *f = poly_of(ctx, field_of(ctx, CURVES[i][0]), "x,y", CURVES[i][1]), *factor;
        contact_factors *factors;
        contact_curve *curve;
        contact_basis *basis;
        const contact_basis_element *elements;
        uint64_t genus, degree;
        size_t count;
        OK(contact_poly_factor_local(ctx, f, 12, &factors));
        OK(contact_factors_poly(ctx, factors, 0, &factor));
        OK(contact_curve_new(ctx, f, &curve));
        OK(contact_curve_genus(ctx, curve, &genus, &degree));
        OK(contact_curve_integral_basis(ctx, curve, CONTACT_ALGORITHM_CONTACT, &basis));
        OK(contact_basis_elements(ctx, basis, &elements, &count));
        sprintf((char *)text + strlen(text), "%.300s; %d; %.300s\n", text_of(ctx, factor, "x,y"), (int)genus,
                text_of(ctx, elements[count - 1].numerator, "x,y"));
    }
    contact_ctx_free(ctx);
    return NULL;
}

static void threads_get_the_results_of_one(const char *expected)
{
    static char texts[THREADS][2000];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, describe, texts[i]) == 0);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    for (int i = 0; i < THREADS; i++) SAME_TEXT(texts[i], expected);
}

// The parent has used worker threads, and the child inherits a context.
static void a_child_can_call(contact_ctx *ctx, const char *expected)
{
    contact_poly *inherited = poly_of(ctx, field_of(ctx, "Q"), "x", "(x + 1)^2");
    const pid_t child = fork();
    int status;
    if (child == 0) {
        char text[2000] = "";
        describe(text);
        SAME_TEXT(text, expected);
        SAME_TEXT(text_of(ctx, inherited, "x"), "x^2 + 2*x + 1");
        _exit(contact_ctx_free(ctx));
    }
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

// Each round has ten calls, of which one fails. Valgrind sees a leak in far fewer.
static void many_calls_leave_no_bytes(contact_ctx *ctx)
{
    contact_field *field = field_of(ctx, "GF(101)");
    const size_t before = live_bytes(ctx);
    for (int round = 0; round < (getenv("UNDER_VALGRIND") ? 100 : 10000); round++) {
        const uint64_t mark = mark_of(ctx);
        contact_poly *f = poly_of(ctx, field, "x,y", "y^2 - x^3"), *result;
        contact_factors *factors;
        contact_curve *curve;
        OK(contact_poly_mul(ctx, f, f, &result));
        CHECK(contact_poly_div_rem(ctx, f, f, &result, &result) == CONTACT_INVALID);
        OK(contact_free(ctx, result));
        OK(contact_poly_factor_local(ctx, f, 1 + round % 5, &factors));
        OK(contact_factors_poly(ctx, factors, 0, &result));
        OK(contact_curve_new(ctx, f, &curve));
        text_of(ctx, result, "x,y");
        OK(contact_ctx_release(ctx, mark));
    }
    CHECK(live_bytes(ctx) == before);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    char expected[2000] = "";
    describe(expected);
    threads_get_the_results_of_one(expected);
    a_child_can_call(ctx, expected);
    many_calls_leave_no_bytes(ctx);
    return contact_ctx_free(ctx);
}
