// From GP's objects to polynomials, by limbs. It goes by variables, since GP nests them by their priority.
#ifndef CONTACT_PARI_IMPORT_H
#define CONTACT_PARI_IMPORT_H

#include "job.h"

static void agree(GEN *known, GEN seen, const char *message)
{
    if (*known && *known != seen && !(typ(seen) == t_INT ? equalii : gequal)(*known, seen)) refuse(message);
    *known = seen;
}

static void note_variable(struct job *job, long variable)
{
    for (long i = 0; i < job->found_count; i++)
        if (job->found[i] == variable) return;
    if (job->found_count <= MAX_VARIABLES) job->found[job->found_count++] = variable;
}

static const char LOW_GENERATOR[] =
    "the generator of the field needs a lower priority than the variables: make it with varlower";

// Notes the field of a t_COMPLEX or a t_QUAD.
static void note_quadratic(struct job *job, GEN g, int is_in_field)
{
    const int is_complex = typ(g) == t_COMPLEX;
    if (is_in_field || (job->modulus && !job->quadratic) || (job->quadratic && typ(job->quadratic) != typ(g)))
        refuse("the coefficients lie in two fields");
    if (!is_complex) agree(&job->modulus, gel(g, 1), "the coefficients lie in two fields");
    if (job->quadratic) return;
    if (is_complex) job->modulus = mkpoln(3, gen_1, gen_0, gen_1);
    job->quadratic = is_complex ? gen_I() : mkquad(gel(g, 1), gen_0, gen_1);
}

// Notes the field and the variables of an argument.
static void survey(struct job *job, GEN g, int is_in_field)
{
    switch (typ(g)) {
    case t_INT:
    case t_FRAC:
        return;
    case t_INTMOD:
        agree(&job->characteristic, gel(g, 1), "the coefficients have two moduli");
        return;
    case t_PADIC:
        if (is_in_field) break;
        agree(&job->adic_prime, gel(g, 2), "the coefficients are p-adic for two primes");
        return;
    case t_FFELT:
        if (is_in_field || (job->ffelt && !FF_samefield(job->ffelt, g))) refuse("the coefficients lie in two fields");
        agree(&job->characteristic, FF_p_i(g), "the coefficients have two moduli");
        job->ffelt = g;
        return;
    case t_COMPLEX:
    case t_QUAD:
        note_quadratic(job, g, is_in_field);
        for (long i = lg(g) - 2; i < lg(g); i++) survey(job, gel(g, i), 1);
        return;
    case t_POLMOD: {
        const int is_new = !job->modulus;
        if (is_in_field) refuse("a field must be given over its prime field, by one modulus");
        if (job->quadratic) refuse("the coefficients lie in two fields");
        agree(&job->modulus, gel(g, 1), "the coefficients have two moduli");
        if (is_new) survey(job, gel(g, 1), 1);
        survey(job, gel(g, 2), 1);
        return;
    }
    case t_RFRAC:
        if (is_in_field) refuse(LOW_GENERATOR);
        survey(job, gel(g, 1), is_in_field);
        survey(job, gel(g, 2), is_in_field);
        return;
    case t_POL:
    case t_SER:
        // GP puts a variable of a lower priority than the generator inside the Mod.
        if (is_in_field && (typ(g) == t_SER || (degpol(g) > 0 && varn(g) != varn(job->modulus)))) refuse(LOW_GENERATOR);
        // GP leaves constants wrapped as polynomials.
        if (!is_in_field && (typ(g) == t_SER || degpol(g) > 0)) note_variable(job, varn(g));
        for (long i = 2; i < lg(g); i++)
            if (typ(gel(g, i)) != t_INT) survey(job, gel(g, i), is_in_field);
        return;
    }
    pari_err_TYPE("contact", g);
}

// The flat arrays of a polynomial. A first walk only counts.
typedef struct {
    contact_terms terms;
    int64_t *exponents, *numerator_sizes, *denominator_sizes;
    uint64_t *limbs;
    int has_fractions;

    // The variables, and the present exponent of the generator and of each.
    const long *variables;
    long count;
    int has_generator;
    int64_t at[MAX_VARIABLES + 1];

    // The precision of each coefficient in the last variable, and one that holds for all. NULL if the input must be
    // exact.
    int64_t *precisions, common_precision, degree;
    int allows_inexact, is_inexact, is_inside_last;
} reader;

static inline int64_t write_limbs(reader *in, GEN number)
{
    long size = signe(number) ? lgefint(number) - 2 : 0;
    GEN word = int_LSW(number);
    uint64_t *pool = in->limbs ? in->limbs + in->terms.limb_count : NULL;
    for (long i = 0; pool && i < size; i++, word = int_nextW(word)) pool[i] = (ulong)*word;
    in->terms.limb_count += size;
    return signe(number) * size;
}

static inline __attribute__((always_inline)) void write_term(reader *restrict in, GEN number)
{
    if (typ(number) == t_INTMOD) number = gel(number, 2);
    if (typ(number) != t_INT && typ(number) != t_FRAC) pari_err_TYPE("contact", number);
    if (isintzero(number)) return;
    if (typ(number) == t_FRAC && !in->has_fractions) {
        in->has_fractions = 1;
        in->terms.limb_count += in->terms.count;
    }
    size_t term = in->terms.count++, width = in->terms.variables;
    int64_t numerator = write_limbs(in, typ(number) == t_FRAC ? gel(number, 1) : number);
    int64_t denominator = in->has_fractions ? write_limbs(in, typ(number) == t_FRAC ? gel(number, 2) : gen_1) : 0;
    in->degree = maxss(in->degree, in->at[in->count]);
    if (!in->limbs) return;
    for (size_t i = 0; i < width; i++) in->exponents[term * width + i] = in->at[i + !in->has_generator];
    in->numerator_sizes[term] = numerator;
    if (in->has_fractions) in->denominator_sizes[term] = denominator;
}

static void write_element(reader *in, GEN polynomial)
{
    while (typ(polynomial) == t_POL && degpol(polynomial) < 1) polynomial = constant_coeff(polynomial);
    if (typ(polynomial) != t_POL) {
        write_term(in, polynomial);
        return;
    }
    for (in->at[0] = 0; in->at[0] + 2 < lg(polynomial); in->at[0]++) write_term(in, gel(polynomial, in->at[0] + 2));
    in->at[0] = 0;
}

static void note_precision(reader *in, int64_t precision, int is_common)
{
    int64_t degree = in->at[in->count];
    if (!in->allows_inexact) refuse("the polynomial must be exact here");
    if (degree < 0) refuse("the main variable has a negative exponent");
    in->is_inexact = 1;
    in->degree = maxss(in->degree, degree);
    if (is_common) in->common_precision = minss(in->common_precision, precision);
    if (in->precisions) in->precisions[degree] = minss(in->precisions[degree], precision);
}

static int64_t *exponent_of(reader *in, long variable)
{
    for (long i = 0; i < in->count; i++)
        if (in->variables[i] == variable) return &in->at[i + 1];
    pari_err(e_MISC, "contact: the variable %Ps is not expected here", pol_x(variable));
    return NULL;
}

static void walk(reader *in, GEN g);

static void walk_coefficients(reader *in, GEN g, long first)
{
    int64_t *exponent = exponent_of(in, varn(g)), before = *exponent;
    int was_inside = in->is_inside_last;
    in->is_inside_last |= exponent == &in->at[in->count];
    poll_signals();
    for (long i = 2; i < lg(g); i++) {
        *exponent = before + first + i - 2;
        if (typ(gel(g, i)) <= t_INTMOD)
            write_term(in, gel(g, i));
        else
            walk(in, gel(g, i));
    }
    *exponent = before;
    in->is_inside_last = was_inside;
}

static void walk(reader *in, GEN g)
{
    switch (typ(g)) {
    case t_POL:
        if (degpol(g) > 0 || (in->count > 0 && varn(g) == in->variables[in->count - 1]))
            walk_coefficients(in, g, 0);
        else
            walk(in, constant_coeff(g));
        break;
    case t_SER:
        if (in->count != 2 || varn(g) != in->variables[0]) refuse("a power series must be in the variable of the place");
        walk_coefficients(in, g, valuation_of_series(g));
        // A zero series keeps one coefficient that only shows its field.
        note_precision(in, in->at[1] + valuation_of_series(g) + (ser_isexactzero(g) ? 0 : lg(g) - 2), !in->is_inside_last);
        break;
    case t_RFRAC: {
        GEN denominator = gel(g, 2);
        if (!RgX_is_monomial(denominator)) refuse("a denominator must be one term");
        *exponent_of(in, varn(denominator)) -= degpol(denominator);
        walk(in, gdiv(gel(g, 1), leading_coeff(denominator)));
        *exponent_of(in, varn(denominator)) += degpol(denominator);
        break;
    }
    case t_PADIC:
        if (in->count != 1) refuse("p-adic coefficients need their prime as the place");
        write_term(in, padic_to_Q(g));
        note_precision(in, valp(g) + (signe(gel(g, 4)) ? (long)precp(g) : 0), 0);
        break;
    case t_POLMOD:
        write_element(in, gel(g, 2));
        break;
    case t_COMPLEX:
    case t_QUAD:
        // The two coordinates are its last components.
        for (in->at[0] = 0; in->at[0] < 2; in->at[0]++) write_term(in, gel(g, lg(g) - 2 + in->at[0]));
        in->at[0] = 0;
        break;
    case t_FFELT:
        write_element(in, FF_to_FpXQ_i(g));
        break;
    default:
        write_term(in, g);
    }
}

static void *scratch(size_t words)
{
    return new_chunk(words + 1);
}

static contact_poly *read_terms(struct job *job, const contact_field *field, reader *in, GEN g)
{
    contact_poly *poly;
    in->terms.variables = in->count + in->has_generator;
    in->common_precision = INT64_MAX;
    walk(in, g);
    in->terms.exponents = in->exponents = scratch(in->terms.count * in->terms.variables);
    in->terms.numerator_sizes = in->numerator_sizes = scratch(in->terms.count);
    if (in->has_fractions) in->terms.denominator_sizes = in->denominator_sizes = scratch(in->terms.count);
    in->terms.limbs = in->limbs = scratch(in->terms.limb_count);
    in->terms.count = in->terms.limb_count = 0;
    if (in->is_inexact) {
        in->precisions = scratch(in->degree + 1);
        for (int64_t i = 0; i <= in->degree; i++) in->precisions[i] = in->common_precision;
    }
    walk(in, g);
    CALL(poly_from_terms, field, &in->terms, &poly);
    return poly;
}

static const uint64_t *limbs_of(GEN number, size_t *count)
{
    reader in = {0};
    in.limbs = scratch(lgefint(number));
    if (write_limbs(&in, number) < 0) refuse("a prime is positive");
    *count = in.terms.limb_count;
    return in.limbs;
}

// The field of all that has been surveyed.
static contact_field *field_of(struct job *job)
{
    if (job->field) return job->field;
    if (job->ffelt && job->modulus) refuse("the coefficients lie in two fields");
    if (job->characteristic) {
        size_t count;
        const uint64_t *limbs = limbs_of(job->characteristic, &count);
        CALL(field_prime_limbs, limbs, count, &job->field);
    } else {
        CALL(field_rationals, &job->field);
    }
    GEN modulus = job->ffelt ? FF_mod(job->ffelt) : job->modulus;
    if (modulus) {
        long generator = varn(modulus);
        reader in = {.variables = &generator, .count = 1};
        CALL(field_extension, read_terms(job, job->field, &in, modulus), "a", &job->field);
    }
    return job->field;
}

static reader reader_of(struct job *job, long first, long count)
{
    return (reader){.variables = job->variables + first, .count = count, .has_generator = job->modulus || job->ffelt};
}

// An exact polynomial in some of the variables of the job.
static contact_poly *import(struct job *job, GEN g, long first, long count)
{
    reader in = reader_of(job, first, count);
    return read_terms(job, field_of(job), &in, g);
}

#endif
