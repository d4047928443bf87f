// Divides by a clustered polynomial in a tower over Q.
#include <contact.h>
#include <stdio.h>

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    const contact_rational last_slope = {3, 2}, rho = {2, 1};
    contact_field *q;
    contact_tower *tower;
    contact_arith *arith;
    contact_series *a, *b, *quotient, *remainder;
    const char *quotient_text, *remainder_text;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_tower_from_text(ctx, q, "phi1^2 - z", &last_slope, 1, &tower);
    if (s == CONTACT_OK) s = contact_arith_new(ctx, tower, rho, CONTACT_METHOD_AUTO, &arith);
    if (s == CONTACT_OK) s = contact_series_from_text(ctx, tower, "phi2^2", &a);
    if (s == CONTACT_OK) s = contact_series_from_text(ctx, tower, "phi2 + z*phi1", &b);
    if (s == CONTACT_OK) s = contact_arith_div_rem(ctx, arith, a, b, &quotient, &remainder);
    if (s == CONTACT_OK) s = contact_series_to_text(ctx, quotient, &quotient_text);
    if (s == CONTACT_OK) s = contact_series_to_text(ctx, remainder, &remainder_text);

    if (s == CONTACT_OK)
        printf("quotient: %s\nremainder: %s\n", quotient_text, remainder_text);
    else
        fprintf(stderr, "%s\n", contact_ctx_message(ctx));

    contact_ctx_free(ctx);
    return s;
}

// Output:
// quotient: phi2 - z*phi1 + z^2
// remainder: -z^3*phi1 + z^3
