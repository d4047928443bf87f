// Series that differential equations define, identities for them, and the first terms of a near miss and of a pole.
#include <contact.h>
#include <stdio.h>

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_field *q;
    contact_series_ring *ring;
    const char *expressions[] = {"T*cos(x) - sin(x)", "sin(T) - tan(sin(x))", "exp(x^1000000) - 1 - x^1000000",
                                 "S - sin(x)", "1/T^2 - 1/x"};
    contact_status s = contact_ctx_set_time_limit(ctx, 60);
    if (s == CONTACT_OK) s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_series_ring_new(ctx, q, "x", &ring);
    if (s == CONTACT_OK) s = contact_series_ring_define(ctx, ring, "T(0) = 0; d/dx T = 1 + T^2", &ring);
    if (s == CONTACT_OK) s = contact_series_ring_define(ctx, ring, "S(0) = 0; S'(0) = 1; S'' + S = 0", &ring);

    for (int i = 0; i < 5 && s == CONTACT_OK; i++) {
        contact_power_series *series;
        contact_poly *term;
        const char *text;
        s = contact_power_series_from_text(ctx, ring, expressions[i], &series);
        if (s == CONTACT_OK) s = contact_power_series_first_term(ctx, series, &term);
        if (s == CONTACT_OK) s = contact_poly_to_text(ctx, term, "x", &text);
        if (s == CONTACT_OK) printf("%s: %s\n", expressions[i], text);
    }
    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// T*cos(x) - sin(x): 0
// sin(T) - tan(sin(x)): -1/30*x^7
// exp(x^1000000) - 1 - x^1000000: 1/2*x^2000000
// S - sin(x): 0
// 1/T^2 - 1/x: x^(-2)
