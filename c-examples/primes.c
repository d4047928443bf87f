// The three primes above 2 in Dedekind's field, which no factorization modulo 2 shows, and the order of y at each.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

static contact_status print_prime(contact_ctx *ctx, const contact_prime *prime, const contact_poly *y, const contact_poly *one)
{
    contact_poly *generator;
    uint64_t e, f;
    int64_t order;
    const char *text;
    contact_status s = contact_prime_data(ctx, prime, &e, &f, &generator);
    if (s == CONTACT_OK) s = contact_poly_to_text(ctx, generator, "y", &text);
    if (s == CONTACT_OK) s = contact_prime_valuation(ctx, prime, y, one, &order);
    if (s == CONTACT_OK) printf("(2, %s): e = %" PRIu64 ", f = %" PRIu64 ", order %" PRId64 "\n", text, e, f, order);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *q;
    contact_local_field *q2;
    contact_poly *f, *y, *one;
    contact_prime *const *primes;
    size_t count = 0;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, q, "y", "y^3 - y^2 - 2*y - 8", &f);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, q, "y", "y", &y);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, q, "y", "1", &one);
    if (s == CONTACT_OK) s = contact_local_field_p_adic(ctx, 2, &q2);
    if (s == CONTACT_OK) s = contact_poly_primes_above(ctx, f, q2, &primes, &count);
    for (size_t i = 0; s == CONTACT_OK && i < count; i++) s = print_prime(ctx, primes[i], y, one);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// (2, 3/2*y^2 + 1/2*y + 2): e = 1, f = 1, order 2
// (2, 3/2*y^2 + 7/2*y + 1): e = 1, f = 1, order 1
// (2, y + 1): e = 1, f = 1, order 0
