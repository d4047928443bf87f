// From results to GP's objects, whose coefficients have the types and the moduli of the arguments.
#ifndef CONTACT_PARI_EXPORT_H
#define CONTACT_PARI_EXPORT_H

#include "towers.h"

static inline GEN read_limbs(const uint64_t **limbs, int64_t size)
{
    GEN number = size < 0 ? cgetineg(2 - size) : cgetipos(2 + size), word = int_LSW(number);
    for (long i = 0; i < labs(size); i++, word = int_nextW(word)) *word = (long)*(*limbs)++;
    return number;
}

static inline GEN read_number(const contact_terms *terms, size_t term, const uint64_t **limbs)
{
    const int64_t size = terms->numerator_sizes[term];
    GEN numerator = size == 1 ? utoipos(*(*limbs)++) : size == -1 ? utoineg(*(*limbs)++) : read_limbs(limbs, size);
    if (terms->denominator_sizes[term] > 1 || **limbs > 1) return mkfrac(numerator, read_limbs(limbs, terms->denominator_sizes[term]));
    ++*limbs;
    return numerator;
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
    if (job->quadratic) return poleval(polynomial, job->quadratic);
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
        if (job->modulus && !job->quadratic && varncmp(varn(job->modulus), variables[i]) <= 0) refuse(LOW_GENERATOR);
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

// The minimal polynomial of the generator of a field that a place has made, in a new variable c below all others.
static GEN modulus_of_larger(struct job *job, const contact_field *field)
{
    if (job->modulus || job->ffelt) refuse("over an extension, give the place as x - c, in a field that holds c");
    if (!is_main_thread()) refuse("a parallel section cannot make a variable: give the place as x - Mod(c, P(c))");
    if (!job->root) {
        long lowest = varnmin(job->variables[0], job->variables[1]);
        for (long i = 1; job->coordinates && is_vec_t(typ(job->coordinates)) && i < lg(job->coordinates); i++)
            if (gequalX(gel(job->coordinates, i))) lowest = varnmin(lowest, varn(gel(job->coordinates, i)));
        job->root = varlower("c", lowest);
    }
    contact_poly *monic;
    CALL(field_modulus, field, &monic);
    const long variable = varn(job->root);
    GEN modulus = export_in(job, monic, &variable);
    return job->place ? gmul(modulus, leading_coeff(job->place)) : modulus;
}

// Of the two variables of a curve, T takes the one with the higher priority, and b the other.
static long variable_of(struct job *job, const contact_value *variable)
{
    if (variable->kind == CONTACT_VALUE_COORDINATE) return job->variables[variable->number.numerator];
    const int is_x_higher = varncmp(job->variables[0], job->variables[1]) < 0;
    return job->variables[is_x_higher == (variable->kind == CONTACT_VALUE_ROOT)];
}

// A series in x whose coefficients are polynomials in y, unless y has the higher priority.
static GEN inexact_factor(struct job *job, GEN factor, int64_t precision)
{
    const long x = job->variables[0], y = job->variables[1];
    // Over an extension of Q_p the precision is that of a sum of powers of the root, and not of its coefficients.
    if (job->adic_prime && job->modulus) return factor;
    GEN error = job->adic_prime ? zeropadic(job->adic_prime, precision) : zeroser(x, precision);
    if (!job->adic_prime && varncmp(x, y) < 0) return gadd(factor, error);
    for (long i = 2; i < lg(factor) - 1; i++) gel(factor, i) = gadd(gel(factor, i), error);
    return factor;
}

// A polynomial with its precision, and modulo the minimal polynomial of b.
static GEN export_formula(struct job *job, const contact_value *value)
{
    long variables[MAX_VARIABLES];
    for (size_t i = 0; i < value->count; i++) variables[i] = variable_of(job, &value->items[i]);
    GEN result = export_in(job, value->handle, variables);
    if (value->kind == CONTACT_VALUE_FACTOR) result = inexact_factor(job, result, value->number.numerator);
    if (value->kind == CONTACT_VALUE_SERIES)
        result = gadd(result, zeroser(variables[series_variable(value)], value->number.numerator));
    for (size_t i = 0; i < value->count; i++) {
        if (value->items[i].kind != CONTACT_VALUE_ROOT || !value->items[i].handle) continue;
        GEN modulus = export_in(job, value->items[i].handle, &variables[i]);
        if (degpol(modulus) > 1) result = gmul(result, gmodulo(gen_1, modulus));
    }
    return result;
}

// A polynomial or a tower, over the field of the arguments or over a larger one.
static GEN export_over_field(struct job *job, const contact_value *value)
{
    GEN own_modulus = job->modulus, result;
    if (value->kind == CONTACT_VALUE_TOWER) {
        const prepared tower = prepared_of(job, value);
        if (is_larger(job, tower.field, field_of(job))) job->modulus = modulus_of_larger(job, tower.field);
        result = keep_tower(job, tower);
    } else {
        if (value->text) {
            contact_field *field;
            CALL(poly_field, value->handle, &field);
            job->modulus = modulus_of_larger(job, field);
        }
        result = export_formula(job, value);
    }
    job->modulus = own_modulus;
    return result;
}

// The rows of a list as a matrix.
static GEN matrix_of(GEN rows, long width)
{
    GEN matrix = zeromatcopy(lg(rows) - 1, width);
    for (long i = 1; i < lg(rows); i++)
        for (long j = 1; j <= width; j++) gcoeff(matrix, i, j) = gmael(rows, i, j);
    return matrix;
}

static GEN export(struct job *job, const contact_value *value);

static GEN export_items(struct job *job, const contact_value *value)
{
    GEN list = cgetg(value->count + 1, t_VEC);
    for (size_t i = 0; i < value->count; i++) gel(list, i + 1) = export(job, &value->items[i]);
    poll_signals();
    return list;
}

static GEN export_record(struct job *job, const contact_value *value)
{
    GEN keys = cgetg(value->count + 1, t_COL), values = export_items(job, value);
    for (size_t i = 0; i < value->count; i++) gel(keys, i + 1) = strtoGENstr(value->items[i].key);
    settyp(values, t_COL);
    return gtomap(mkmat2(keys, values));
}

static GEN export(struct job *job, const contact_value *value)
{
    switch (value->kind) {
    case CONTACT_VALUE_BOOL:
    case CONTACT_VALUE_INTEGER:
    case CONTACT_VALUE_RATIONAL:
        return sstoQ(value->number.numerator, value->number.denominator);
    case CONTACT_VALUE_BIG_INTEGER:
        return value->text[0] == '-' ? negi(strtoi(value->text + 1)) : strtoi(value->text);
    case CONTACT_VALUE_INFINITY:
        return value->number.numerator > 0 ? mkoo() : mkmoo();
    case CONTACT_VALUE_REAL:
        return dbltor(value->real);
    case CONTACT_VALUE_TEXT:
        return strtoGENstr(value->text);
    case CONTACT_VALUE_NONE:
    case CONTACT_VALUE_LIST:
        return export_items(job, value);
    case CONTACT_VALUE_RECORD:
        return export_record(job, value);
    case CONTACT_VALUE_QUOTIENT: {
        GEN parts = export_items(job, value);
        return gdiv(gel(parts, 1), gel(parts, 2));
    }
    case CONTACT_VALUE_PRODUCT:
        return matrix_of(export_items(job, value), 2);
    default:
        return export_over_field(job, value);
    }
}

#endif
