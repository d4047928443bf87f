// The ramification polygon of the field of the eighth roots of unity over Q_2, and the factors of y^4 + 1 over Q_2(i).
#include <inttypes.h>
#include <stdio.h>

#include "contact.h"

static contact_status print_polygon(contact_ctx *ctx, const contact_local_field *q2)
{
    contact_local_poly *f;
    contact_factors *factors;
    const int64_t *vertices = NULL;
    size_t count = 0;
    contact_status s = contact_local_poly_from_text(ctx, q2, "y", "y^4 + 1", &f);
    if (s == CONTACT_OK) s = contact_local_poly_factor(ctx, f, 0, &factors);
    if (s == CONTACT_OK) s = contact_factors_ramification_polygon(ctx, factors, 0, &vertices, &count);
    for (size_t i = 0; i < count; i++) printf("(%" PRId64 ", %" PRId64 ")\n", vertices[2 * i], vertices[2 * i + 1]);
    return s;
}

static contact_status print_factors(contact_ctx *ctx, const contact_local_field *q2)
{
    contact_field *gaussian;
    contact_poly *f;
    contact_poly *const *factors = NULL;
    const contact_factor_info *info = NULL;
    size_t count = 0;
    contact_status s = contact_field_from_text(ctx, "Q[a]/(a^2+1)", &gaussian);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, gaussian, "y", "y^4 + 1", &f);
    if (s == CONTACT_OK) s = contact_poly_p_adic_factors(ctx, f, q2, 10, &factors, &info, &count);
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) {
        const char *text;
        s = contact_poly_to_text(ctx, factors[i], "y", &text);
        if (s == CONTACT_OK) printf("%s: e = %" PRIu64 "\n", text, info[i].ramification);
    }
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_local_field *q2;
    contact_status s = contact_local_field_p_adic(ctx, 2, &q2);
    if (s == CONTACT_OK) s = print_polygon(ctx, q2);
    if (s == CONTACT_OK) s = print_factors(ctx, q2);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// (1, 5)
// (2, 2)
// (4, 0)
// y^2 - a: e = 2
// y^2 + a: e = 2
