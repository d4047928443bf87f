// Factors a polynomial in one variable over Q(sqrt 2).
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *field;
    contact_poly *f, *unit;
    const contact_irreducible_factor *factors;
    size_t count = 0;
    const char *text;
    contact_status s = contact_field_from_text(ctx, "Q[a]/(a^2 - 2)", &field);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, "x", "(x^4 + 1)*(a*x - 2)^3", &f);
    if (s == CONTACT_OK) s = contact_poly_factor(ctx, f, &unit, &factors, &count);
    if (s == CONTACT_OK) s = contact_poly_to_text(ctx, unit, "x", &text);
    if (s == CONTACT_OK) printf("%s\n", text);
    for (size_t i = 0; i < count && s == CONTACT_OK; i++) {
        s = contact_poly_to_text(ctx, factors[i].poly, "x", &text);
        if (s == CONTACT_OK) printf("(%s)^%" PRIu64 "\n", text, factors[i].multiplicity);
    }
    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));

    contact_ctx_free(ctx);
    return s;
}

// Output:
// 2*a
// (x - a)^3
// (x^2 - a*x + 1)^1
// (x^2 + a*x + 1)^1
