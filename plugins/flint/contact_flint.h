// Converts between FLINT's polynomials and those of libcontact, by limbs.  SPDX-License-Identifier: MIT OR Apache-2.0
//
// It is C99 and C++17, for FLINT 2.9 and 3.x, and follows the conventions of contact.h. FLINT's variable i is the library's
// variable i. An output of FLINT's is initialized by the caller, and is written on success only. Like all of FLINT, filling it
// aborts if the memory runs out. Names that start with `contact_flint_` are private.
//
// contact_poly_from_*   A polynomial over Z or Q is mapped to `field`. The other types bring their own field.
//                       CONTACT_INVALID: a modulus is not prime or not irreducible, or a denominator is zero in the field.
// contact_poly_to_*     Over GF(p), the types over Z and Q get coefficients in 0..p-1.
//                       CONTACT_INVALID: the field or the number of variables differs, an exponent is negative, or a
//                       coefficient for Z is a fraction. CONTACT_LIMIT: a type in one variable would have 2^28 terms.
#ifndef CONTACT_FLINT_H
#define CONTACT_FLINT_H

#include <contact.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_poly.h>
#include <flint/mpoly.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>

#if FLINT_BITS != 64
#error "contact_flint.h needs limbs of 64 bits"
#endif

#define CONTACT_FLINT_TRY(call)                  \
    do {                                         \
        const contact_status tried = (call);     \
        if (tried != CONTACT_OK) return tried;   \
    } while (0)

static inline contact_status contact_flint_no_memory(contact_ctx *ctx)
{
    return contact_ctx_fail(ctx, CONTACT_NO_MEMORY, "there is no memory for the terms");
}

// 1 if the arrays over this field start with the exponent of a generator, and otherwise 0.
static inline contact_status contact_flint_generators(contact_ctx *ctx, const contact_field *field, size_t *count)
{
    uint64_t mark;
    const char *name;
    CONTACT_FLINT_TRY(contact_ctx_mark(ctx, &mark));
    CONTACT_FLINT_TRY(contact_field_generator(ctx, field, &name));
    *count = name[0] != 0;
    return contact_ctx_release(ctx, mark);
}

// ---- From FLINT ----------------------------------------------------------------------------------------------------

// The monomials of one of FLINT's polynomials. Without a ring, their exponents are their indices.
typedef struct {
    slong count;
    const ulong *packed;
    flint_bitcnt_t bits;
    const mpoly_ctx_struct *ring;
} contact_flint_monomials;

// A zeroed block for `rows` rows of exponents, and then for `words` more words.
static inline contact_status contact_flint_reserve(contact_ctx *ctx, contact_flint_monomials of, size_t generators,
                                                   size_t rows, size_t words, size_t *width, int64_t **block)
{
    if (of.ring && !mpoly_degrees_fit_si(of.packed, of.count, of.bits, of.ring))
        return contact_ctx_fail(ctx, CONTACT_LIMIT, "an exponent is past the limit of 2^60");
    *width = generators + (of.ring ? (size_t)of.ring->nvars : 1);
    *block = (int64_t *)calloc(*width * rows + words + 1, sizeof **block);
    return *block ? CONTACT_OK : contact_flint_no_memory(ctx);
}

static inline void contact_flint_write_row(int64_t *row, contact_flint_monomials of, slong index)
{
    if (of.ring)
        mpoly_get_monomial_si((slong *)row, of.packed + index * mpoly_words_per_exp(of.bits, of.ring), of.bits, of.ring);
    else
        *row = index;
}

// Leaves the absolute value in `number`.
static inline int64_t contact_flint_write_limbs(uint64_t *pool, size_t *used, fmpz_t number)
{
    const slong size = (slong)fmpz_size(number), sign = fmpz_sgn(number);
    fmpz_abs(number, number);
    if (size > 0) fmpz_get_ui_array((ulong *)pool + *used, size, number);
    *used += (size_t)size;
    return sign * size;
}

// The coefficients are `integers` times above / below. Either of these may be NULL for 1.
static inline contact_status contact_flint_from_integers(contact_ctx *ctx, const contact_field *field,
                                                         contact_flint_monomials of, const fmpz *integers,
                                                         const fmpz *above, const fmpz *below, contact_poly **poly)
{
    const size_t count = (size_t)of.count;
    size_t generators = 0, room = count * (size_t)((above ? fmpz_size(above) : 0) + (below ? fmpz_size(below) : 0));
    contact_terms terms = {0, count, NULL, NULL, NULL, NULL, 0};
    int64_t *rows = NULL;
    for (size_t i = 0; i < count; i++) room += (size_t)fmpz_size(integers + i);
    CONTACT_FLINT_TRY(contact_flint_generators(ctx, field, &generators));
    CONTACT_FLINT_TRY(contact_flint_reserve(ctx, of, generators, count, 2 * count + room, &terms.variables, &rows));

    int64_t *sizes = rows + count * terms.variables;
    uint64_t *pool = (uint64_t *)sizes + 2 * count;
    const int has_denominator = below && !fmpz_is_one(below);
    fmpz_t number;
    fmpz_init(number);
    for (size_t i = 0; i < count; i++) {
        contact_flint_write_row(rows + i * terms.variables + generators, of, (slong)i);
        if (above)
            fmpz_mul(number, integers + i, above);
        else
            fmpz_set(number, integers + i);
        sizes[i] = contact_flint_write_limbs(pool, &terms.limb_count, number);
        if (!has_denominator) continue;
        fmpz_set(number, below);
        sizes[count + i] = contact_flint_write_limbs(pool, &terms.limb_count, number);
    }
    fmpz_clear(number);
    terms.exponents = rows;
    terms.numerator_sizes = sizes;
    terms.denominator_sizes = has_denominator ? sizes + count : NULL;
    terms.limbs = pool;
    const contact_status status = contact_poly_from_terms(ctx, field, &terms, poly);
    free(rows);
    return status;
}

// Over GF(p) or, with a positive degree, an extension. A coefficient is that many `words`, or else one of `elements`.
static inline contact_status contact_flint_from_words(contact_ctx *ctx, const contact_field *field, slong degree,
                                                      contact_flint_monomials of, const ulong *words,
                                                      const nmod_poly_struct *elements, contact_poly **poly)
{
    const size_t generators = degree > 0, step = degree > 0 ? (size_t)degree : 1, room = (size_t)of.count * step;
    contact_word_terms terms = {0, 0, NULL, NULL};
    int64_t *rows = NULL;
    CONTACT_FLINT_TRY(contact_flint_reserve(ctx, of, generators, room, room, &terms.variables, &rows));
    uint64_t *coefficients = (uint64_t *)rows + room * terms.variables;
    for (slong i = 0; i < of.count; i++) {
        const ulong *coordinates = elements ? elements[i].coeffs : words + (size_t)i * step;
        for (slong power = 0; power < (elements ? elements[i].length : (slong)step); power++) {
            if (coordinates[power] == 0) continue;
            int64_t *row = rows + terms.count * terms.variables;
            if (generators) row[0] = power;
            contact_flint_write_row(row + generators, of, i);
            coefficients[terms.count++] = coordinates[power];
        }
    }
    terms.exponents = rows;
    terms.coefficients = coefficients;
    const contact_status status = contact_poly_from_word_terms(ctx, field, &terms, poly);
    free(rows);
    return status;
}

// Frees a handle that has served, and passes a status on.
static inline contact_status contact_flint_after(contact_ctx *ctx, const void *handle, contact_status status)
{
    contact_free(ctx, handle);
    return status;
}

CONTACT_CHECKED static inline contact_status contact_poly_from_fmpz_poly(contact_ctx *ctx, const contact_field *field,
                                                                         const fmpz_poly_t a, contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, NULL, 0, NULL};
    return contact_flint_from_integers(ctx, field, of, a->coeffs, NULL, NULL, poly);
}

CONTACT_CHECKED static inline contact_status contact_poly_from_fmpq_poly(contact_ctx *ctx, const contact_field *field,
                                                                         const fmpq_poly_t a, contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, NULL, 0, NULL};
    return contact_flint_from_integers(ctx, field, of, a->coeffs, NULL, a->den, poly);
}

CONTACT_CHECKED static inline contact_status contact_poly_from_nmod_poly(contact_ctx *ctx, const nmod_poly_t a,
                                                                         contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, NULL, 0, NULL};
    contact_field *field;
    CONTACT_FLINT_TRY(contact_field_prime(ctx, a->mod.n, &field));
    return contact_flint_after(ctx, field, contact_flint_from_words(ctx, field, 0, of, a->coeffs, NULL, poly));
}

// The field with FLINT's modulus. Its generator is named a.
CONTACT_CHECKED static inline contact_status contact_field_from_fq_nmod(contact_ctx *ctx, const fq_nmod_ctx_t fq,
                                                                        contact_field **field)
{
    contact_poly *modulus = NULL;
    CONTACT_FLINT_TRY(contact_poly_from_nmod_poly(ctx, fq_nmod_ctx_modulus(fq), &modulus));
    return contact_flint_after(ctx, modulus, contact_field_extension(ctx, modulus, "a", field));
}

static inline contact_status contact_flint_from_fq(contact_ctx *ctx, const fq_nmod_ctx_t fq, contact_flint_monomials of,
                                                   const ulong *words, const nmod_poly_struct *elements,
                                                   contact_poly **poly)
{
    contact_field *field = NULL;
    CONTACT_FLINT_TRY(contact_field_from_fq_nmod(ctx, fq, &field));
    const contact_status status = contact_flint_from_words(ctx, field, fq_nmod_ctx_degree(fq), of, words, elements, poly);
    return contact_flint_after(ctx, field, status);
}

CONTACT_CHECKED static inline contact_status contact_poly_from_fq_nmod_poly(contact_ctx *ctx, const fq_nmod_poly_t a,
                                                                            const fq_nmod_ctx_t fq, contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, NULL, 0, NULL};
    return contact_flint_from_fq(ctx, fq, of, NULL, a->coeffs, poly);
}

CONTACT_CHECKED static inline contact_status contact_poly_from_fmpz_mpoly(contact_ctx *ctx, const contact_field *field,
                                                                          const fmpz_mpoly_t a,
                                                                          const fmpz_mpoly_ctx_t ring, contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, a->exps, a->bits, ring->minfo};
    return contact_flint_from_integers(ctx, field, of, a->coeffs, NULL, NULL, poly);
}

CONTACT_CHECKED static inline contact_status contact_poly_from_fmpq_mpoly(contact_ctx *ctx, const contact_field *field,
                                                                          const fmpq_mpoly_t a,
                                                                          const fmpq_mpoly_ctx_t ring, contact_poly **poly)
{
    const contact_flint_monomials of = {a->zpoly->length, a->zpoly->exps, a->zpoly->bits, ring->zctx->minfo};
    return contact_flint_from_integers(ctx, field, of, a->zpoly->coeffs, &a->content->num, &a->content->den, poly);
}

CONTACT_CHECKED static inline contact_status contact_poly_from_nmod_mpoly(contact_ctx *ctx, const nmod_mpoly_t a,
                                                                          const nmod_mpoly_ctx_t ring, contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, a->exps, a->bits, ring->minfo};
    contact_field *field;
    CONTACT_FLINT_TRY(contact_field_prime(ctx, ring->mod.n, &field));
    return contact_flint_after(ctx, field, contact_flint_from_words(ctx, field, 0, of, a->coeffs, NULL, poly));
}

CONTACT_CHECKED static inline contact_status contact_poly_from_fq_nmod_mpoly(contact_ctx *ctx, const fq_nmod_mpoly_t a,
                                                                             const fq_nmod_mpoly_ctx_t ring,
                                                                             contact_poly **poly)
{
    const contact_flint_monomials of = {a->length, a->exps, a->bits, ring->minfo};
    return contact_flint_from_fq(ctx, ring->fqctx, of, a->coeffs, NULL, poly);
}

// ---- To FLINT ------------------------------------------------------------------------------------------------------

// What one of FLINT's types can hold, and the views of a polynomial that fits.
typedef struct {
    // 0 for Z and Q.
    ulong characteristic;
    const nmod_poly_struct *modulus;
    // NULL in one variable.
    const mpoly_ctx_struct *ring;
    int is_integral;

    contact_terms terms;
    contact_word_terms words;
    uint64_t mark;
} contact_flint_target;

static inline contact_status contact_flint_check_field(contact_ctx *ctx, const contact_poly *poly,
                                                       const contact_flint_target *to)
{
    contact_field *field;
    contact_poly *own, *wanted = NULL;
    const uint64_t *limbs;
    size_t generators = 0, count;
    CONTACT_FLINT_TRY(contact_poly_field(ctx, poly, &field));
    CONTACT_FLINT_TRY(contact_flint_generators(ctx, field, &generators));
    CONTACT_FLINT_TRY(contact_field_characteristic(ctx, field, &limbs, &count));
    int fits = !generators == !to->modulus && (!to->characteristic || (count == 1 && limbs[0] == to->characteristic));
    if (fits && to->modulus) {
        nmod_poly_t monic;
        nmod_poly_init_mod(monic, to->modulus->mod);
        nmod_poly_make_monic(monic, to->modulus);
        const contact_status status = contact_poly_from_nmod_poly(ctx, monic, &wanted);
        nmod_poly_clear(monic);
        CONTACT_FLINT_TRY(status);
        CONTACT_FLINT_TRY(contact_field_modulus(ctx, field, &own));
        CONTACT_FLINT_TRY(contact_poly_equal(ctx, own, wanted, &fits));
    }
    return fits ? CONTACT_OK : contact_ctx_fail(ctx, CONTACT_INVALID, "the polynomial lies over another field than FLINT's");
}

static inline contact_status contact_flint_check(contact_ctx *ctx, const contact_poly *poly, contact_flint_target *to)
{
    size_t variables;
    CONTACT_FLINT_TRY(contact_flint_check_field(ctx, poly, to));
    CONTACT_FLINT_TRY(contact_poly_variables(ctx, poly, &variables));
    if (variables != (to->ring ? (size_t)to->ring->nvars : 1))
        return contact_ctx_fail(ctx, CONTACT_INVALID, "the polynomial has another number of variables than FLINT's");
    CONTACT_FLINT_TRY(to->characteristic ? contact_poly_to_word_terms(ctx, poly, &to->words)
                                         : contact_poly_to_terms(ctx, poly, &to->terms));
    const int64_t *exponents = to->characteristic ? to->words.exponents : to->terms.exponents;
    for (size_t i = 0; i < to->words.count * to->words.variables + to->terms.count * to->terms.variables; i++) {
        if (exponents[i] < 0) return contact_ctx_fail(ctx, CONTACT_INVALID, "FLINT's polynomials have no negative exponent");
        if (!to->ring && exponents[i] >> 28) return contact_ctx_fail(ctx, CONTACT_LIMIT, "the degree is past the limit of 2^28");
    }
    const uint64_t *limbs = to->terms.limbs;
    for (size_t i = 0; to->is_integral && i < to->terms.count; i++, limbs++) {
        limbs += labs(to->terms.numerator_sizes[i]);
        if (to->terms.denominator_sizes[i] != 1 || *limbs != 1)
            return contact_ctx_fail(ctx, CONTACT_INVALID, "a coefficient is not an integer");
    }
    return CONTACT_OK;
}

// On success the caller reads the views, and releases them to the mark.
static inline contact_status contact_flint_open(contact_ctx *ctx, const contact_poly *poly, ulong characteristic,
                                                const nmod_poly_struct *modulus, const mpoly_ctx_struct *ring,
                                                int is_integral, contact_flint_target *to)
{
    memset(to, 0, sizeof *to);
    to->characteristic = characteristic;
    to->modulus = modulus;
    to->ring = ring;
    to->is_integral = is_integral;
    CONTACT_FLINT_TRY(contact_ctx_mark(ctx, &to->mark));
    const contact_status status = contact_flint_check(ctx, poly, to);
    if (status != CONTACT_OK) contact_ctx_release(ctx, to->mark);
    return status;
}

static inline void contact_flint_read_limbs(fmpz_t number, const uint64_t **limbs, int64_t size)
{
    fmpz_set_ui_array(number, (const ulong *)*limbs, labs(size));
    if (size < 0) fmpz_neg(number, number);
    *limbs += labs(size);
}

// Sets the common denominator, and writes the numerators over it to one of the two outputs.
static inline void contact_flint_read_integers(const contact_terms *terms, fmpz_t common, fmpz_poly_struct *dense,
                                               fmpz_mpoly_struct *sparse, const fmpz_mpoly_ctx_struct *ring)
{
    const uint64_t *limbs = terms->limbs;
    fmpz_t above, below;
    fmpz_init(above);
    fmpz_init(below);
    fmpz_one(common);
    for (size_t i = 0; i < terms->count; i++) {
        limbs += labs(terms->numerator_sizes[i]);
        contact_flint_read_limbs(below, &limbs, terms->denominator_sizes[i]);
        if (!fmpz_divisible(common, below)) fmpz_lcm(common, common, below);
    }
    if (dense)
        fmpz_poly_zero(dense);
    else
        fmpz_mpoly_zero(sparse, ring);
    limbs = terms->limbs;
    for (size_t i = 0; i < terms->count; i++) {
        contact_flint_read_limbs(above, &limbs, terms->numerator_sizes[i]);
        contact_flint_read_limbs(below, &limbs, terms->denominator_sizes[i]);
        if (!fmpz_equal(common, below)) {
            fmpz_divexact(below, common, below);
            fmpz_mul(above, above, below);
        }
        if (dense)
            fmpz_poly_set_coeff_fmpz(dense, terms->exponents[i], above);
        else
            fmpz_mpoly_push_term_fmpz_ui(sparse, above, (const ulong *)terms->exponents + i * terms->variables, ring);
    }
    if (sparse) fmpz_mpoly_sort_terms(sparse, ring);
    fmpz_clear(above);
    fmpz_clear(below);
}

// Reads the terms from `*term` on that differ only in the generator, and gives their other exponents.
static inline const ulong *contact_flint_read_element(fq_nmod_t element, const contact_word_terms *terms, size_t *term)
{
    const int64_t *first = terms->exponents + *term * terms->variables, *row = first;
    nmod_poly_zero(element);
    for (; *term < terms->count && memcmp(first + 1, row + 1, (terms->variables - 1) * sizeof *row) == 0; ++*term) {
        nmod_poly_set_coeff_ui(element, row[0], terms->coefficients[*term]);
        row += terms->variables;
    }
    return (const ulong *)first + 1;
}

CONTACT_CHECKED static inline contact_status contact_poly_to_fmpz_poly(contact_ctx *ctx, const contact_poly *poly,
                                                                       fmpz_poly_t result)
{
    contact_flint_target to;
    fmpz_t one = {0};
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, 0, NULL, NULL, 1, &to));
    contact_flint_read_integers(&to.terms, one, result, NULL, NULL);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_fmpq_poly(contact_ctx *ctx, const contact_poly *poly,
                                                                       fmpq_poly_t result)
{
    contact_flint_target to;
    fmpz_poly_t numerator;
    fmpz_t denominator = {0};
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, 0, NULL, NULL, 0, &to));
    fmpz_poly_init(numerator);
    contact_flint_read_integers(&to.terms, denominator, numerator, NULL, NULL);
    fmpq_poly_set_fmpz_poly(result, numerator);
    fmpz_swap(result->den, denominator);
    fmpz_poly_clear(numerator);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_nmod_poly(contact_ctx *ctx, const contact_poly *poly,
                                                                       nmod_poly_t result)
{
    contact_flint_target to;
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, result->mod.n, NULL, NULL, 0, &to));
    nmod_poly_zero(result);
    for (size_t i = to.words.count; i-- > 0;) nmod_poly_set_coeff_ui(result, to.words.exponents[i], to.words.coefficients[i]);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_fq_nmod_poly(contact_ctx *ctx, const contact_poly *poly,
                                                                          const fq_nmod_ctx_t fq, fq_nmod_poly_t result)
{
    contact_flint_target to;
    fq_nmod_t element;
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, fq->mod.n, fq_nmod_ctx_modulus(fq), NULL, 0, &to));
    fq_nmod_init(element, fq);
    fq_nmod_poly_zero(result, fq);
    for (size_t i = 0; i < to.words.count;) {
        const ulong *exponent = contact_flint_read_element(element, &to.words, &i);
        fq_nmod_poly_set_coeff(result, (slong)*exponent, element, fq);
    }
    fq_nmod_clear(element, fq);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_fmpz_mpoly(contact_ctx *ctx, const contact_poly *poly,
                                                                        const fmpz_mpoly_ctx_t ring, fmpz_mpoly_t result)
{
    contact_flint_target to;
    fmpz_t one = {0};
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, 0, NULL, ring->minfo, 1, &to));
    contact_flint_read_integers(&to.terms, one, NULL, result, ring);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_fmpq_mpoly(contact_ctx *ctx, const contact_poly *poly,
                                                                        const fmpq_mpoly_ctx_t ring, fmpq_mpoly_t result)
{
    contact_flint_target to;
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, 0, NULL, ring->zctx->minfo, 0, &to));
    fmpz_one(&result->content->num);
    contact_flint_read_integers(&to.terms, &result->content->den, NULL, result->zpoly, ring->zctx);
    fmpq_mpoly_reduce(result, ring);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_nmod_mpoly(contact_ctx *ctx, const contact_poly *poly,
                                                                        const nmod_mpoly_ctx_t ring, nmod_mpoly_t result)
{
    contact_flint_target to;
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, ring->mod.n, NULL, ring->minfo, 0, &to));
    const ulong *row = (const ulong *)to.words.exponents;
    nmod_mpoly_zero(result, ring);
    for (size_t i = 0; i < to.words.count; i++, row += to.words.variables)
        nmod_mpoly_push_term_ui_ui(result, to.words.coefficients[i], row, ring);
    nmod_mpoly_sort_terms(result, ring);
    return contact_ctx_release(ctx, to.mark);
}

CONTACT_CHECKED static inline contact_status contact_poly_to_fq_nmod_mpoly(contact_ctx *ctx, const contact_poly *poly,
                                                                           const fq_nmod_mpoly_ctx_t ring,
                                                                           fq_nmod_mpoly_t result)
{
    const fq_nmod_ctx_struct *fq = ring->fqctx;
    contact_flint_target to;
    fq_nmod_t element;
    CONTACT_FLINT_TRY(contact_flint_open(ctx, poly, fq->mod.n, fq_nmod_ctx_modulus(fq), ring->minfo, 0, &to));
    fq_nmod_init(element, fq);
    fq_nmod_mpoly_zero(result, ring);
    for (size_t i = 0; i < to.words.count;) {
        const ulong *exponents = contact_flint_read_element(element, &to.words, &i);
        fq_nmod_mpoly_push_term_fq_nmod_ui(result, element, exponents, ring);
    }
    fq_nmod_mpoly_sort_terms(result, ring);
    fq_nmod_clear(element, fq);
    return contact_ctx_release(ctx, to.mark);
}

#undef CONTACT_FLINT_TRY

#endif
