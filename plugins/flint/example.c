// The factors over Q((x)) of one of FLINT's polynomials, back in FLINT.
#include <stdio.h>

#include <contact_flint.h>

int main(void)
{
    const char *names[] = {"x", "y"};
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t f;
    fmpq_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpq_mpoly_init(f, ring);
    fmpq_mpoly_set_str_pretty(f, "y^2 - x^2 - x^3", names, ring);

    contact_ctx *ctx = contact_ctx_new();
    contact_field *q;
    contact_poly *poly;
    contact_factors *factors;
    const contact_factor_info *info;
    size_t count = 0;
    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_poly_from_fmpq_mpoly(ctx, q, f, ring, &poly);
    if (s == CONTACT_OK) s = contact_poly_factor_local(ctx, poly, /* modulo x^ */ 4, &factors);
    if (s == CONTACT_OK) s = contact_factors_info(ctx, factors, &info, &count);
    for (size_t i = 0; i < count && s == CONTACT_OK; i++) {
        s = contact_factors_poly(ctx, factors, i, &poly);
        if (s == CONTACT_OK) s = contact_poly_to_fmpq_mpoly(ctx, poly, ring, f);
        if (s == CONTACT_OK) fmpq_mpoly_print_pretty(f, names, ring), puts("");
    }
    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);

    fmpq_mpoly_clear(f, ring);
    fmpq_mpoly_ctx_clear(ring);
    flint_cleanup();
    return s;
}

// Output:
// -1/8*x^3 + 1/2*x^2 + x + y
// 1/8*x^3 - 1/2*x^2 - x + y
