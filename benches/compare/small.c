// The genus and an integral basis of each curve on standard input, through the C API, over the field in the argument.
//
// Each line of the output has the number of a curve, its genus, the degree of its index, and the CPU milliseconds from
// its text on. A curve that is refused, or has a larger field of constants, gets the genus -1.
#include <contact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// The sum of the degrees of the denominators.
static contact_status index_degree(contact_ctx *ctx, const contact_basis *basis, long *degree)
{
    const contact_basis_element *elements;
    size_t count = 0;
    contact_status s = contact_basis_elements(ctx, basis, &elements, &count);
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) {
        const char *text;
        s = contact_poly_to_text(ctx, elements[i].denominator, "x,y", &text);
        if (s == CONTACT_OK && text[0] == 'x') *degree += text[1] == '^' ? atol(text + 2) : 1;
    }
    return s;
}

int main(int argc, char **argv)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_field *field;
    uint64_t mark;
    if (argc != 2 || !ctx || contact_field_from_text(ctx, argv[1], &field) || contact_ctx_mark(ctx, &mark)) return 1;

    char line[4096];
    for (long position = 0; fgets(line, sizeof line, stdin); position++) {
        clock_t start = clock();
        contact_poly *f;
        contact_curve *curve;
        contact_basis *basis;
        uint64_t genus = 0, constants = 0;
        long degree = 0;
        contact_status s = contact_poly_from_text(ctx, field, "x,y", line, &f);
        if (s == CONTACT_OK) s = contact_curve_new(ctx, f, &curve);
        if (s == CONTACT_OK) s = contact_curve_genus(ctx, curve, &genus, &constants);
        if (s == CONTACT_OK) s = contact_curve_integral_basis(ctx, curve, CONTACT_ALGORITHM_CONTACT, &basis);
        if (s == CONTACT_OK) s = index_degree(ctx, basis, &degree);
        if ((s != CONTACT_OK && s != CONTACT_INVALID) || contact_ctx_release(ctx, mark)) return 1;
        double spent = 1e3 * (clock() - start) / CLOCKS_PER_SEC;
        printf("%ld %ld %ld %f\n", position, s == CONTACT_OK && constants == 1 ? (long) genus : -1, degree, spent);
    }
    contact_ctx_free(ctx);
    return 0;
}
