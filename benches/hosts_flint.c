// FLINT's part of hosts.rs: for each kind of coefficient, the microseconds to convert in and out, and to print.
#include <stdio.h>
#include <time.h>

#include <contact_flint.h>

#define LEAST_TIME(body)                                         \
    do {                                                         \
        clock_t least = CLOCKS_PER_SEC * 1000;                   \
        for (int run = 0; run < 5; run++) {                      \
            const clock_t start = clock();                       \
            for (int repeat = 0; repeat < 20; repeat++) body     \
            least = FLINT_MIN(least, clock() - start);           \
        }                                                        \
        printf("%f ", 1e6 / 20 * (double)least / CLOCKS_PER_SEC); \
    } while (0)

#define COMPARE(type, ...)                                                                                \
    do {                                                                                                  \
        type##_t out;                                                                                     \
        type##_init(out, ring);                                                                           \
        type##_sort_terms(f, ring);                                                                       \
        LEAST_TIME({                                                                                      \
            contact_ctx *ctx = contact_ctx_new();                                                         \
            contact_field *q;                                                                             \
            contact_poly *poly;                                                                           \
            if (contact_field_rationals(ctx, &q) || contact_poly_from_##type(ctx, __VA_ARGS__, ring, &poly) || \
                contact_poly_to_##type(ctx, poly, ring, out))                                             \
                abort();                                                                                  \
            contact_ctx_free(ctx);                                                                        \
        });                                                                                               \
        LEAST_TIME({ flint_free(type##_get_str_pretty(f, names, ring)); });                               \
        if (!type##_equal(f, out, ring)) abort();                                                         \
        puts("");                                                                                         \
    } while (0)

static const char *names[] = {"x", "y"};

static void over_a_prime_field(void)
{
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_t f;
    nmod_mpoly_ctx_init(ring, 2, ORD_LEX, 32003);
    nmod_mpoly_init(f, ring);
    for (ulong i = 0; i < 10000; i++) nmod_mpoly_push_term_ui_ui(f, 1 + i * i % 32002, (ulong[]){i / 100, i % 100}, ring);
    COMPARE(nmod_mpoly, f);
}

static void over_the_integers(ulong bits)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    fmpz_t coefficient = {1};
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpz_mpoly_init(f, ring);
    fmpz_mul_2exp(coefficient, coefficient, bits);
    for (ulong i = 0; i < 10000; i++) {
        fmpz_sub_ui(coefficient, coefficient, 1);
        fmpz_mpoly_push_term_fmpz_ui(f, coefficient, (ulong[]){i / 100, i % 100}, ring);
    }
    COMPARE(fmpz_mpoly, q, f);
}

int main(void)
{
    over_a_prime_field();
    for (ulong bits = 20; bits <= 2000; bits *= 10) over_the_integers(bits);
    return 0;
}
