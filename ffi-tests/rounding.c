// Products are right in each rounding mode of the host, and the host's mode is kept.
#include "check.h"
#include <fenv.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

static const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};

static int mode_is(int mode)
{
#ifdef __x86_64__
    // fegetround may read the x87 unit alone, while doubles obey MXCSR.
    if ((int)_MM_GET_ROUNDING_MODE() != mode << 3) return 0;
#endif
    return fegetround() == mode;
}

struct host {
    int mode;
    long polls;
};

// Finds the mode that the host last set, and sets the next.
static int change_mode(void *data)
{
    struct host *host = data;
    CHECK(mode_is(host->mode));
    host->mode = modes[1 + host->polls++ % 3];
    CHECK(fesetround(host->mode) == 0);
    return 0;
}

static void change_mode_in_progress(void *data, const char *stage, uint64_t work)
{
    (void)stage, (void)work;
    change_mode(data);
}

struct product {
    contact_poly *a, *b, *expected;
};

static void check_product(contact_ctx *ctx, const struct product *product)
{
    contact_poly *result;
    OK(contact_poly_mul(ctx, product->a, product->b, &result));
    CHECK(are_equal(ctx, result, product->expected));
}

static void modes_of_the_host(contact_ctx *ctx, const struct product *product)
{
    contact_poly *none;
    for (int i = 1; i < 4; i++) {
        CHECK(fesetround(modes[i]) == 0);
        check_product(ctx, product);
        CHECK(mode_is(modes[i]));
        OK(contact_ctx_cancel(ctx));
        REFUSED(contact_poly_mul(ctx, product->a, product->b, &none), CONTACT_INTERRUPTED, "interrupted");
        CHECK(mode_is(modes[i]));
    }
    CHECK(fesetround(FE_TONEAREST) == 0);
#ifdef __x86_64__
    _MM_SET_ROUNDING_MODE(_MM_ROUND_UP);
    check_product(ctx, product);
    CHECK(_MM_GET_ROUNDING_MODE() == _MM_ROUND_UP);
    _MM_SET_ROUNDING_MODE(_MM_ROUND_NEAREST);
#endif
}

static void modes_of_callbacks(contact_ctx *ctx, const struct product *product)
{
    for (int in_progress = 0; in_progress < 2; in_progress++) {
        struct host host = {FE_TONEAREST, 0};
        if (in_progress)
            OK(contact_ctx_set_progress(ctx, change_mode_in_progress, &host));
        else
            OK(contact_ctx_set_interrupt(ctx, change_mode, &host));
        check_product(ctx, product);
        CHECK(host.polls >= 3 && mode_is(host.mode));
        OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
        OK(contact_ctx_set_progress(ctx, NULL, NULL));
        CHECK(fesetround(FE_TONEAREST) == 0);
    }
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_field *field = field_of(ctx, "GF(2^61-1)");
    struct product product = {poly_of(ctx, field, "x", "(x + 3)^3000"), poly_of(ctx, field, "x", "(x - 3)^3000"),
                              poly_of(ctx, field, "x", "(x^2 - 9)^3000")};
    OK(contact_ctx_set_poll_interval(ctx, 1000));
    const int kernels[] = {CONTACT_KERNEL_AUTO, CONTACT_KERNEL_AVX2, CONTACT_KERNEL_PORTABLE};
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        OK(contact_ctx_set_kernel(ctx, kernels[i]));
        modes_of_the_host(ctx, &product);
        modes_of_callbacks(ctx, &product);
    }
    return contact_ctx_free(ctx);
}
