// From a curve to a code: the Hermitian code of the length 8 over GF(4), whose elements are numbered 0, 1, a = 2 and a + 1 = 3.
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
    contact_divisor *divisor;
    contact_code *code;
    const uint64_t *entries;
    size_t length = 0, dimension = 0;

    contact_status s = contact_field_from_text(ctx, "GF(4)", &field);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, "x,y", "y^2 + y - x^3", &f);
    if (s == CONTACT_OK) s = contact_curve_new(ctx, f, &curve);
    if (s == CONTACT_OK) s = contact_divisor_from_text(ctx, curve, "x,y", "3*inf", &divisor);
    if (s == CONTACT_OK) s = contact_code_new(ctx, divisor, /* at all other rational places */ NULL, &code);
    if (s == CONTACT_OK) s = contact_code_generator(ctx, code, &entries);
    if (s == CONTACT_OK) s = contact_code_size(ctx, code, &length, &dimension);
    for (size_t i = 0; i < dimension * length; i++) printf("%" PRIu64 "%c", entries[i], (i + 1) % length ? ' ' : '\n');

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// 1 1 1 1 1 1 1 1
// 0 0 1 1 2 2 3 3
// 0 1 2 3 2 3 2 3
