// The invariants of a singular point, and the Puiseux series of its branches.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

static contact_status print_series(contact_ctx *ctx, const contact_factors *factors, size_t index)
{
    contact_puiseux *series;
    const char *text;
    contact_status s = contact_factors_puiseux(ctx, factors, index, /* modulo x^ */ 3, &series);
    if (s == CONTACT_OK) s = contact_puiseux_to_text(ctx, series, "b,x", &text);
    if (s == CONTACT_OK) printf("y = %s\n", text);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *q;
    contact_poly *f;
    contact_invariants point;
    contact_factors *factors;
    const contact_factor_info *info;
    size_t count = 0;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, q, "x,y", "((y^2 - x^3)^2 - 4*x^5*y - x^7)*(y - x)", &f);
    if (s == CONTACT_OK) s = contact_poly_invariants(ctx, f, &point);
    if (s == CONTACT_OK) printf("delta %" PRIu64 ", Milnor number %" PRIu64 "\n", point.delta, point.milnor);
    for (size_t i = 0; s == CONTACT_OK && i < point.count; i++) {
        printf("semigroup:");
        for (size_t k = 0; k < point.branches[i].length; k++) printf(" %" PRIu64, point.branches[i].semigroup[k]);
        printf("\n");
    }

    // The factors need no digits yet: each series lifts its own.
    if (s == CONTACT_OK) s = contact_poly_factor_local(ctx, f, 0, &factors);
    if (s == CONTACT_OK) s = contact_factors_info(ctx, factors, &info, &count);
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) s = print_series(ctx, factors, i);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// delta 12, Milnor number 23
// semigroup: 4 6 13
// semigroup: 1
// y = x + O(x^3)
// y = x^(3/2) + x^(7/4) + O(x^3)
