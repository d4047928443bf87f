// Splits an inexact polynomial over Q_5 by the valuations of its roots, and shows how far each factor is proved.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

static contact_status print_factor(contact_ctx *ctx, contact_slope_factor factor)
{
    contact_poly *digits;
    const char *text;
    const int64_t *precisions;
    size_t count;

    contact_status s = contact_local_poly_approximation(ctx, factor.poly, &digits);
    if (s == CONTACT_OK) s = contact_poly_to_text(ctx, digits, "y", &text);
    if (s == CONTACT_OK) s = contact_local_poly_precisions(ctx, factor.poly, &precisions, &count);
    if (s != CONTACT_OK) return s;

    printf("valuation %" PRId64 "/%" PRId64 ": %s, precisions", factor.valuation.numerator,
           factor.valuation.denominator, text);
    // The leading coefficient is exact.
    for (size_t i = 0; i + 1 < count; i++) printf(" %" PRId64, precisions[i]);
    printf("\n");
    return CONTACT_OK;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_local_field *q5;
    contact_local_poly *f;
    const contact_slope_factor *factors;
    size_t count = 0;

    contact_status s = contact_local_field_p_adic(ctx, 5, &q5);
    if (s == CONTACT_OK) s = contact_local_poly_from_text(ctx, q5, "y", "(y^2 - 5)*(y - 2)*(y - 25) + O(5^6)", &f);
    // contact_local_poly_slope_factors would refuse: the input does not prove 8 digits.
    if (s == CONTACT_OK) s = contact_local_poly_partial_slope_factors(ctx, f, 8, &factors, &count);
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) s = print_factor(ctx, factors[i]);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// valuation 2/1: y - 25, precisions 5
// valuation 1/2: y^2 - 5, precisions 6 5
// valuation 0/1: y - 2, precisions 6
