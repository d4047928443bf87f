// Example 4.6 of "Contact arithmetic", by van der Hoeven and Lecerf: builds its tower, and squares its element w.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

#define TOWER "phi1^2 - z; phi2^4 - z^5 + z^6; phi3^4 - z^18*phi2^2"
#define W "2*z^-17*phi1*phi2*phi3^3 + (4*z^-8*phi1*phi2^2 + z^-5)*phi3"

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    const contact_rational infinity = {1, 0}, rho = {1, 4};
    contact_field *field;
    contact_tower *tower;
    contact_arith *arith;
    contact_series *w, *square;
    contact_rational valuation;
    const char *text;

    // With the last slope alone, the others are inferred.
    contact_status s = contact_field_prime(ctx, 11, &field);
    if (s == CONTACT_OK) s = contact_tower_from_text(ctx, field, TOWER, &infinity, 1, &tower);
    if (s == CONTACT_OK) s = contact_series_from_text(ctx, tower, W, &w);
    if (s == CONTACT_OK) s = contact_series_valuation(ctx, w, &valuation);
    if (s == CONTACT_OK) s = contact_arith_new(ctx, tower, rho, CONTACT_METHOD_AUTO, &arith);
    if (s == CONTACT_OK) s = contact_arith_mul(ctx, arith, w, w, &square);
    if (s == CONTACT_OK) s = contact_series_to_text(ctx, square, &text);

    if (s == CONTACT_OK)
        printf("v(w) = %" PRId64 "/%" PRId64 "\nw^2 = %s\n", valuation.numerator, valuation.denominator, text);
    else
        fprintf(stderr, "%s\n", contact_ctx_message(ctx));

    contact_ctx_free(ctx); // and with it every handle, and the text
    return s;
}

// Output:
// v(w) = 1/8
// w^2 = 9*z^(-15)*phi3^3 + 8*z^(-13)*phi1*phi2^2*phi3^2 + 10*z^(-10)*phi3^2 + 5*z^(-6)*phi2*phi3 + 4*z^(-4)*phi1*phi2^3 + 5*z^(-1)*phi2
