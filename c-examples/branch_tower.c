// Factors a curve over Q((x)), and computes in the contact tower of its last branch.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

#define CURVE "((y^2 - x^3)^2 - x^5*y)*(y - 1) + x^9"

static contact_status print_factors(contact_ctx *ctx, const contact_factors *factors, size_t *count)
{
    const contact_factor_info *info;
    contact_status s = contact_factors_info(ctx, factors, &info, count);
    for (size_t i = 0; s == CONTACT_OK && i < *count; i++) {
        contact_poly *factor;
        const char *text;
        s = contact_factors_poly(ctx, factors, i, &factor);
        if (s == CONTACT_OK) s = contact_poly_to_text(ctx, factor, "x,y", &text);
        if (s == CONTACT_OK)
            printf("e = %" PRIu64 ", f = %" PRIu64 ": %s\n", info[i].ramification, info[i].residue_degree, text);
    }
    return s;
}

// In the tower z is x and phi1 is y, and the valuation of an element is read off its terms.
static contact_status invert(contact_ctx *ctx, const contact_tower *tower, const char *element)
{
    const contact_rational rho = {1, 1};
    contact_arith *arith;
    contact_series *a, *inverse;
    contact_rational v;
    const char *canonical, *text;

    contact_status s = contact_series_from_text(ctx, tower, element, &a);
    if (s == CONTACT_OK) s = contact_series_to_text(ctx, a, &canonical);
    if (s == CONTACT_OK) s = contact_series_valuation(ctx, a, &v);
    if (s == CONTACT_OK) s = contact_arith_new(ctx, tower, rho, CONTACT_METHOD_AUTO, &arith);
    if (s == CONTACT_OK) s = contact_arith_inverse(ctx, arith, a, &inverse);
    if (s == CONTACT_OK) s = contact_series_to_text(ctx, inverse, &text);
    if (s == CONTACT_OK)
        printf("a = %s\nv(a) = %" PRId64 "/%" PRId64 "\n1/a = %s\n", canonical, v.numerator, v.denominator, text);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    const contact_rational precision = {2, 1};
    contact_field *q;
    contact_poly *f;
    contact_factors *factors;
    contact_tower *tower;
    uint64_t scaling;
    size_t count = 0;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, q, "x,y", CURVE, &f);
    if (s == CONTACT_OK) s = contact_poly_factor_local(ctx, f, /* modulo x^ */ 10, &factors);
    if (s == CONTACT_OK) s = print_factors(ctx, factors, &count);
    if (s == CONTACT_OK) s = contact_factors_tower(ctx, factors, count - 1, precision, &tower, &scaling);
    if (s == CONTACT_OK) s = invert(ctx, tower, "phi1^2 - z^3 + z^2*phi1");

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// e = 1, f = 1: y + x^9 - 1
// e = 4, f = 1: y^4 - x^9*y^3 - x^9*y^2 - 2*x^3*y^2 - x^9*y - x^5*y - x^9 + x^6
// a = phi2 + z^2*phi1
// v(a) = 13/4
// 1/a = z^(-8)*phi1*phi2 + z^(-6)*phi2 - z^(-4)*phi1 - 2*z^(-3)
