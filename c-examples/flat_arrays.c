// Moves a polynomial in and out as flat arrays, without text.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    // y - 2/3 x^5: the pool holds each numerator, then its denominator.
    const int64_t exponents[] = {0, 1, 5, 0}, numerator_sizes[] = {1, -1}, denominator_sizes[] = {1, 1};
    const uint64_t limbs[] = {1, 1, 2, 3};
    const contact_terms terms = {.variables = 2, .count = 2, .exponents = exponents, .limbs = limbs, .limb_count = 4,
                                 .numerator_sizes = numerator_sizes, .denominator_sizes = denominator_sizes};

    contact_field *field;
    contact_poly *f, *square;
    contact_word_terms out = {0};
    contact_status s = contact_field_prime(ctx, 101, &field);
    if (s == CONTACT_OK) s = contact_poly_from_terms(ctx, field, &terms, &f);
    if (s == CONTACT_OK) s = contact_poly_mul(ctx, f, f, &square);
    if (s == CONTACT_OK) s = contact_poly_to_word_terms(ctx, square, &out);

    for (size_t i = 0; i < out.count; i++)
        printf("%" PRIu64 " x^%" PRId64 " y^%" PRId64 "\n", out.coefficients[i], out.exponents[2 * i],
               out.exponents[2 * i + 1]);
    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));

    contact_ctx_free(ctx); // and with it the handles and the arrays of `out`
    return s;
}

// Output:
// 79 x^10 y^0
// 66 x^5 y^1
// 1 x^0 y^2
