// From results to GP's objects, whose coefficients have the types and the moduli of the arguments.
#ifndef CONTACT_PARI_EXPORT_H
#define CONTACT_PARI_EXPORT_H

#include "import.h"

static void push(struct job *job, GEN value)
{
    job->stack = mkvec2(value, job->stack ? job->stack : gen_0);
}

static GEN pop(struct job *job)
{
    GEN value = gel(job->stack, 1);
    job->stack = gel(job->stack, 2);
    return value;
}

static inline GEN read_limbs(const uint64_t **limbs, int64_t size)
{
    GEN number = size < 0 ? cgetineg(2 - size) : cgetipos(2 + size), word = int_LSW(number);
    for (long i = 0; i < labs(size); i++, word = int_nextW(word)) *word = (long)*(*limbs)++;
    return number;
}

static inline GEN read_number(const contact_terms *terms, size_t term, const uint64_t **limbs)
{
    const int64_t size = terms->numerator_sizes[term];
    GEN above = size == 1 ? utoipos(*(*limbs)++) : size == -1 ? utoineg(*(*limbs)++) : read_limbs(limbs, size);
    if (terms->denominator_sizes[term] > 1 || **limbs > 1) return mkfrac(above, read_limbs(limbs, terms->denominator_sizes[term]));
    ++*limbs;
    return above;
}

static GEN in_prime_field(struct job *job, GEN number)
{
    return job->characteristic ? mkintmod(number, job->characteristic) : number;
}

// The element of the terms from `*term` on that differ only in the generator.
static GEN read_element(struct job *job, const contact_terms *terms, size_t *term, const uint64_t **limbs)
{
    if (!job->ffelt && !job->modulus) return in_prime_field(job, read_number(terms, (*term)++, limbs));
    const size_t width = terms->variables, bytes = (width - 1) * sizeof(int64_t);
    const int64_t *first = terms->exponents + *term * width;
    size_t end = *term + 1;
    while (end < terms->count && memcmp(first + 1, terms->exponents + end * width + 1, bytes) == 0) end++;

    GEN polynomial = cgetg(terms->exponents[(end - 1) * width] + 3, t_POL);
    polynomial[1] = evalsigne(1) | evalvarn(job->ffelt ? FF_var(job->ffelt) : varn(job->modulus));
    for (long i = 2; i < lg(polynomial); i++) gel(polynomial, i) = gen_0;
    for (; *term < end; ++*term) {
        GEN number = read_number(terms, *term, limbs);
        gel(polynomial, terms->exponents[*term * width] + 2) = job->ffelt ? number : in_prime_field(job, number);
    }
    if (job->ffelt) return Fq_to_FF(polynomial, job->ffelt);
    return mkpolmod(lg(polynomial) == 3 ? gel(polynomial, 2) : polynomial, job->modulus);
}

typedef struct {
    const int64_t *exponents;
    GEN coefficient;
} monomial;

typedef struct {
    long column, variable;
} axis;

// The sum of some distinct monomials, nested by the axes.
static GEN nested(const monomial *monomials, size_t count, const axis *axes, long depth)
{
    if (depth == 0) return monomials->coefficient;
    int64_t least = 0, most = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        least = minss(least, monomials[i].exponents[axes->column]);
        most = maxss(most, monomials[i].exponents[axes->column]);
    }
    if (least == 0 && most == 0) return nested(monomials, count, axes + 1, depth - 1);
    poll_signals();

    GEN polynomial = cgetg(most - least + 3, t_POL), coefficients = polynomial + 2;
    polynomial[1] = evalsigne(1) | evalvarn(axes->variable);
    for (long k = 0; k <= most - least; k++) gel(coefficients, k) = gen_0;
    if (depth == 1) {
        for (size_t i = 0; i < count; i++)
            gel(coefficients, monomials[i].exponents[axes->column] - least) = monomials[i].coefficient;
    } else {
        // A counting sort by the exponent.
        GEN ends = zero_zv(most - least + 2) + 1;
        monomial *sorted = scratch(2 * count);
        for (size_t i = 0; i < count; i++) ends[monomials[i].exponents[axes->column] - least + 1]++;
        for (long k = 0; k < most - least; k++) ends[k + 1] += ends[k];
        for (size_t i = 0; i < count; i++) sorted[ends[monomials[i].exponents[axes->column] - least]++] = monomials[i];
        for (long k = 0, start = 0; k <= most - least; start = ends[k++])
            if (ends[k] > start) gel(coefficients, k) = nested(sorted + start, ends[k] - start, axes + 1, depth - 1);
    }
    if (least == 0) return polynomial;
    return mkrfrac(most == least ? gel(polynomial, 2) : polynomial, pol_xn(-least, axes->variable));
}

static GEN export_in(struct job *job, const contact_poly *poly, const long *variables)
{
    contact_terms terms;
    CALL(poly_to_terms, poly, &terms);
    if (terms.count == 0) return gen_0;
    const long skipped = job->ffelt || job->modulus, depth = terms.variables - skipped;
    axis axes[MAX_VARIABLES];
    for (long i = 0, at; i < depth; i++) {
        if (job->modulus && varncmp(varn(job->modulus), variables[i]) <= 0) refuse(LOW_GENERATOR);
        for (at = i; at > 0 && varncmp(variables[i], axes[at - 1].variable) < 0; at--) axes[at] = axes[at - 1];
        axes[at] = (axis){i + skipped, variables[i]};
    }
    monomial *monomials = scratch(2 * terms.count);
    const uint64_t *limbs = terms.limbs;
    size_t count = 0;
    for (size_t term = 0; term < terms.count; count++) {
        monomials[count].exponents = terms.exponents + term * terms.variables;
        monomials[count].coefficient = read_element(job, &terms, &term, &limbs);
        if (count % 256 == 0) poll_signals();
    }
    return nested(monomials, count, axes, depth);
}

static GEN export(struct job *job, const contact_poly *poly)
{
    size_t variables;
    CALL(poly_variables, poly, &variables);
    return export_in(job, poly, job->variables + (variables == 1 && job->variable_count != 1));
}

static void put_integer(struct job *job, int64_t value)
{
    push(job, stoi(value));
}

static void put_text(struct job *job, const char *text)
{
    push(job, strtoGENstr(text));
}

static void put_rational(struct job *job, contact_rational value)
{
    if (value.denominator == 0)
        push(job, value.numerator > 0 ? mkoo() : mkmoo());
    else
        push(job, sstoQ(value.numerator, value.denominator));
}

static void put_poly(struct job *job, const contact_poly *poly)
{
    push(job, export(job, poly));
}

static void put_laurent(struct job *job, const contact_poly *poly)
{
    put_poly(job, poly);
}

// A series in x whose coefficients are polynomials in y, unless y has the higher priority.
static void put_factor(struct job *job, const contact_poly *poly, int64_t precision)
{
    const long x = job->variables[0], y = job->variables[1];
    GEN factor = export(job, poly), error = job->adic_prime ? zeropadic(job->adic_prime, precision) : zeroser(x, precision);
    if (!job->adic_prime && varncmp(x, y) < 0) {
        push(job, gadd(factor, error));
        return;
    }
    for (long i = 2; i < lg(factor) - 1; i++) gel(factor, i) = gadd(gel(factor, i), error);
    push(job, factor);
}

// Of the two variables, T takes the one with the higher priority, and b the other.
static void put_puiseux(struct job *job, const contact_poly *minpoly, const contact_poly *x, const contact_poly *y,
                        int64_t precision)
{
    const int is_x_higher = varncmp(job->variables[0], job->variables[1]) < 0;
    const long variables[] = {job->variables[is_x_higher], job->variables[!is_x_higher]};
    GEN modulus = export_in(job, minpoly, variables), one = degpol(modulus) > 1 ? gmodulo(gen_1, modulus) : gen_1;
    GEN series = gadd(export_in(job, y, variables), zeroser(variables[1], precision));
    push(job, mkvec3(gmul(export_in(job, x, variables), one), gmul(series, one), modulus));
}

static void put_list(struct job *job, size_t count)
{
    GEN list = cgetg(count + 1, t_VEC);
    for (size_t i = count; i > 0; i--) gel(list, i) = pop(job);
    push(job, list);
}

#endif
