// Power series and the zero test.
#include "check.h"

static contact_power_series *parsed(contact_ctx *ctx, const contact_series_ring *ring, const char *text)
{
    contact_power_series *series;
    OK(contact_power_series_from_text(ctx, ring, text, &series));
    return series;
}

static int is_text(contact_ctx *ctx, const contact_series_ring *ring, const contact_power_series *series, const char *text)
{
    contact_power_series *difference;
    int is_zero;
    OK(contact_power_series_sub(ctx, series, parsed(ctx, ring, text), &difference));
    OK(contact_power_series_is_zero(ctx, difference, CONTACT_ZERO_TEST_AUTO, &is_zero));
    return is_zero;
}

static void operations(contact_ctx *ctx, const contact_series_ring *ring)
{
    const char *const calls[] = {"exp(x)",  "log(1 + x)", "sin(x)",  "cos(x)",   "tan(x)",   "sinh(x)",    "cosh(x)",
                                 "tanh(x)", "asin(x)",    "atan(x)", "asinh(x)", "atanh(x)", "lambertw(x)",
                                 "sec(x)",  "csc(x)",     "cot(x)",  "sinc(x)",  "sech(x)",  "csch(x)",    "coth(x)",
                                 "sinhc(x)"};
    contact_power_series *x = parsed(ctx, ring, "x"), *unit, *f;
    OK(contact_power_series_from_poly(ctx, ring, poly_of(ctx, field_of(ctx, "Q"), "x,y", "1 + x"), &unit));
    for (int function = CONTACT_FUNCTION_EXP; function <= CONTACT_FUNCTION_SINHC; function++) {
        OK(contact_power_series_apply(ctx, function == CONTACT_FUNCTION_LOG ? unit : x, function, &f));
        CHECK(is_text(ctx, ring, f, calls[function]));
    }
    OK(contact_power_series_pow(ctx, unit, ratio(3, -2), &f));
    OK(contact_power_series_mul(ctx, f, parsed(ctx, ring, "exp(y)"), &f));
    OK(contact_power_series_add(ctx, f, x, &f));
    OK(contact_power_series_derivative(ctx, f, 1, &f));
    OK(contact_power_series_at_zero(ctx, f, 1, &f));
    OK(contact_power_series_div(ctx, f, unit, &f));
    CHECK(is_text(ctx, ring, f, "sqrt(1 + x)^-5") && !is_text(ctx, ring, f, "1"));

    contact_poly *poly;
    contact_series_ring *named;
    size_t variables;
    double logarithm;
    OK(contact_series_ring_with_name(ctx, ring, "f", f, &named));
    OK(contact_power_series_expand(ctx, parsed(ctx, named, "f + y"), 2, &poly));
    SAME_TEXT(text_of(ctx, poly, "x,y"), "y - 5/2*x + 1");
    OK(contact_power_series_coefficient(ctx, f, (uint64_t[]){2, 0}, 2, &poly));
    SAME_TEXT(text_of(ctx, poly, ""), "35/8");
    OK(contact_power_series_variables(ctx, f, &variables));
    OK(contact_power_series_witness_bound(ctx, x, &logarithm));
    CHECK(variables == 2 && logarithm == 1);

    const contact_power_series *zero = parsed(ctx, ring, "log(exp(x)) - x");
    REFUSED(contact_power_series_div(ctx, unit, zero, &f), CONTACT_INVALID, "zero");
    REFUSED(contact_power_series_pow(ctx, unit, ratio(1, 0), &f), CONTACT_INVALID, "denominator");
    REFUSED(contact_power_series_apply(ctx, x, 21, &f), CONTACT_INVALID, "no function");
    REFUSED(contact_series_ring_define(ctx, ring, "F(0)=0; d/dx F = y; d/dy F = 2*x", &named), CONTACT_INVALID, "compatible");
    const contact_field *q = field_of(ctx, "Q");
    REFUSED(contact_series_ring_new(ctx, q, "", &named), CONTACT_INVALID, "needs a variable");
}

static void quotients(contact_ctx *ctx, const contact_series_ring *ring)
{
    contact_power_series *x = parsed(ctx, ring, "x"), *f;
    contact_poly *poly;
    OK(contact_power_series_pow_series(ctx, parsed(ctx, ring, "1 + x"), parsed(ctx, ring, "y"), &f));
    OK(contact_power_series_div(ctx, f, x, &f));
    OK(contact_power_series_expand(ctx, f, 2, &poly));
    SAME_TEXT(text_of(ctx, poly, "x,y"), "y + x^(-1)");
    OK(contact_power_series_first_term(ctx, f, &poly));
    SAME_TEXT(text_of(ctx, poly, "x,y"), "x^(-1)");
    REFUSED(contact_power_series_apply(ctx, f, CONTACT_FUNCTION_EXP, &x), CONTACT_INVALID, "pole");
    REFUSED(contact_power_series_at_zero(ctx, f, 0, &x), CONTACT_INVALID, "pole");
}

static void a_gcd(contact_ctx *ctx, const contact_series_ring *ring)
{
    const char *const texts[] = {"-exp(2*x)", "0", "1", "exp(x)", "1"};
    contact_power_series *coefficients[5], *const *results, *root;
    const size_t *lengths;
    for (int i = 0; i < 5; i++) coefficients[i] = parsed(ctx, ring, texts[i]);
    OK(contact_power_series_gcd(ctx, coefficients, (size_t[]){3, 2}, 2, &results, &lengths));
    OK(contact_power_series_div(ctx, results[0], results[1], &root));
    CHECK(lengths[0] == 2 && lengths[1] == 1 && lengths[2] == 2 && is_text(ctx, ring, root, "exp(x)"));
}

// A stop at any poll leaves nothing behind.
static void interrupts(contact_ctx *ctx, const contact_series_ring *ring, const char *text)
{
    const contact_power_series *series = parsed(ctx, ring, text);
    contact_poly *term;
    const size_t before = live_bytes(ctx);
    contact_status status = CONTACT_INTERRUPTED;
    OK(contact_ctx_set_poll_interval(ctx, 5000));
    for (long stop = 1, left; status != CONTACT_OK; stop += 1 + stop / 3) {
        CHECK(status == CONTACT_INTERRUPTED && live_bytes(ctx) == before);
        left = stop;
        OK(contact_ctx_set_interrupt(ctx, count_down, &left));
        status = contact_power_series_first_term(ctx, series, &term);
        OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    }
    SAME_TEXT(text_of(ctx, term, "x,y"), "y^50");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_series_ring *ring;
    OK(contact_series_ring_new(ctx, field_of(ctx, "Q"), "x,y", &ring));
    operations(ctx, ring);
    quotients(ctx, ring);
    a_gcd(ctx, ring);
    interrupts(ctx, ring, "sin(asin(x*y)) - x*y + y^50");
    OK(contact_series_ring_define(ctx, ring, "S(0)=0; C(0)=1; d/dx S = C; d/dx C = -S; d/dy S = 0; d/dy C = 0", &ring));
    interrupts(ctx, ring, "log(S/x) - log(sinc(x)) + y^50");
    return contact_ctx_free(ctx);
}
