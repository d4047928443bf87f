// The genus of a curve and its integral basis, which share the work on its singular points.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

static contact_status print_element(contact_ctx *ctx, contact_basis_element element)
{
    const char *numerator, *denominator;
    contact_status s = contact_poly_to_text(ctx, element.numerator, "x,y", &numerator);
    if (s == CONTACT_OK) s = contact_poly_to_text(ctx, element.denominator, "x,y", &denominator);
    if (s == CONTACT_OK) printf("(%s)/(%s)\n", numerator, denominator);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *q;
    contact_poly *f;
    contact_curve *curve;
    contact_basis *basis;
    const contact_basis_element *elements;
    uint64_t genus, constant_degree;
    size_t count = 0;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, q, "x,y", "(y^2 - x^3)^2 - x^5*(x^2 + 1)^2*y", &f);
    if (s == CONTACT_OK) s = contact_curve_new(ctx, f, &curve);
    if (s == CONTACT_OK) s = contact_curve_genus(ctx, curve, &genus, &constant_degree);
    if (s == CONTACT_OK) printf("genus %" PRIu64 "\n", genus);
    if (s == CONTACT_OK) s = contact_curve_integral_basis(ctx, curve, CONTACT_ALGORITHM_CONTACT, &basis);
    if (s == CONTACT_OK) s = contact_basis_elements(ctx, basis, &elements, &count);
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) s = print_element(ctx, elements[i]);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// genus 3
// (1)/(1)
// (y)/(x)
// (y^2 - x^3)/(x^5 + x^3)
// (y^3 - x^3*y)/(x^6 + x^4)
