// From a curve to the order of a class, and the reduced form of a large multiple of it.
#include <contact.h>
#include <stdio.h>

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *field;
    contact_poly *f, *order;
    contact_curve *curve;
    contact_curve_place *const *at_infinity;
    contact_divisor *divisor;
    contact_class *point;
    const char *text;
    size_t count;

    contact_status s = contact_field_prime(ctx, 10007, &field);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, "x,y", "y^2 - x^5 - 3*x - 4", &f);
    if (s == CONTACT_OK) s = contact_curve_new(ctx, f, &curve);
    if (s == CONTACT_OK) s = contact_divisor_from_text(ctx, curve, "x,y", "(0, 2) - inf", &divisor);
    if (s == CONTACT_OK) s = contact_class_new(ctx, divisor, &point);
    if (s == CONTACT_OK) s = contact_class_order(ctx, point, &order);
    if (s == CONTACT_OK) s = contact_poly_to_text(ctx, order, "", &text);
    if (s == CONTACT_OK) printf("order %s\n", text);

    if (s == CONTACT_OK) s = contact_class_mul(ctx, point, 1000000007, &point);
    if (s == CONTACT_OK) s = contact_curve_places_above(ctx, curve, NULL, &at_infinity, &count);
    if (s == CONTACT_OK) s = contact_class_reduced(ctx, point, at_infinity[0], &divisor);
    if (s == CONTACT_OK) s = contact_divisor_to_text(ctx, divisor, "x,y", &text);
    if (s == CONTACT_OK) printf("%s\n", text);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// order 2099643
// (5686, 9579) + (534, 4794)
