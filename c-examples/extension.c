// Adjoins a square root of 3 to Q(sqrt 2), and carries a polynomial into the larger field.
#include <contact.h>
#include <stdio.h>

static contact_status show(contact_ctx *ctx, const char *label, const contact_poly *poly, const char *names)
{
    const char *text;
    contact_status s = contact_poly_to_text(ctx, poly, names, &text);
    if (s == CONTACT_OK) printf("%s: %s\n", label, text);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *base, *field;
    contact_embedding *embedding;
    contact_poly *minimal, *generator, *root, *f, *image;
    const char *name;
    contact_status s = contact_field_from_text(ctx, "Q[a]/(a^2 - 2)", &base);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, base, "y", "y^2 - 3", &minimal);
    if (s == CONTACT_OK) s = contact_embedding_adjoin_root(ctx, minimal, "t", &embedding);
    if (s == CONTACT_OK) s = contact_embedding_field(ctx, embedding, &field);
    if (s == CONTACT_OK) s = contact_field_to_text(ctx, field, &name);
    if (s == CONTACT_OK) printf("field: %s\n", name);

    if (s == CONTACT_OK) s = contact_embedding_primitive_element(ctx, embedding, &generator);
    if (s == CONTACT_OK) s = show(ctx, "t", generator, "y");
    if (s == CONTACT_OK) s = contact_embedding_root(ctx, embedding, &root);
    if (s == CONTACT_OK) s = show(ctx, "y", root, "");

    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, base, "x", "x^2 + 4*x/a", &f);
    if (s == CONTACT_OK) s = contact_embedding_map(ctx, embedding, f, &image);
    if (s == CONTACT_OK) s = show(ctx, "image", image, "x");
    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));

    contact_ctx_free(ctx);
    return s;
}

// Output:
// field: Q[t]/(t^4 - 10*t^2 + 1)
// t: y + a
// y: -1/2*t^3 + 11/2*t
// image: x^2 + (t^3 - 9*t)*x
