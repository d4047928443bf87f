// The shortest useful program: the genus of a curve.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *field;
    contact_poly *f;
    contact_curve *curve;
    uint64_t genus, constant_degree;
    contact_status s = contact_field_from_text(ctx, "GF(8)", &field);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, "x,y", "x^3*y + y^3 + x", &f);
    if (s == CONTACT_OK) s = contact_curve_new(ctx, f, &curve);
    if (s == CONTACT_OK) s = contact_curve_genus(ctx, curve, &genus, &constant_degree);
    if (s == CONTACT_OK) printf("genus %" PRIu64 "\n", genus);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// genus 3
