// Counts the places of the Klein quartic over GF(2), on two threads, and lists those of degree 1.
#include <contact.h>
#include <stdio.h>

// A pole has no equation.
static contact_status print_equation(contact_ctx *ctx, const contact_poly *equation, const char *end)
{
    const char *text = "pole";
    contact_status s = equation ? contact_poly_to_text(ctx, equation, "x,y", &text) : CONTACT_OK;
    if (s == CONTACT_OK) printf("%s%s", text, end);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *field;
    contact_poly *f;
    contact_curve *curve;
    const contact_place *places;
    size_t count = 0;

    contact_status s = contact_ctx_set_threads(ctx, 2);
    if (s == CONTACT_OK) s = contact_field_prime(ctx, 2, &field);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, "x,y", "x^3*y + y^3 + x", &f);
    if (s == CONTACT_OK) s = contact_curve_new(ctx, f, &curve);
    for (size_t degree = 9; s == CONTACT_OK && degree > 0; degree /= 3) {
        s = contact_curve_places(ctx, curve, degree, &places, &count);
        if (s == CONTACT_OK) printf("degree %zu: %zu places\n", degree, count);
    }
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) {
        s = print_equation(ctx, places[i].abscissa, ", ");
        if (s == CONTACT_OK) s = print_equation(ctx, places[i].ordinate, "\n");
    }

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// degree 9: 56 places
// degree 3: 7 places
// degree 1: 3 places
// x, y
// pole, y
// pole, pole
