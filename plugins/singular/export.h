// From results to Singular's objects, in the current ring.
#ifndef CONTACT_SINGULAR_EXPORT_H
#define CONTACT_SINGULAR_EXPORT_H

#include "import.h"
#include "towers.h"

// The job owns the value from here on.
static sleftv &push(job *job, int type)
{
    job->stack.emplace_back();
    job->stack.back().Init();
    job->stack.back().rtyp = type;
    return job->stack.back();
}

static number read_integer(const uint64_t *&limbs, int64_t size, coeffs field)
{
    const uint64_t *first = limbs;
    limbs += labs(size);
    if (labs(size) == 1 && *first <= LONG_MAX) return n_Init(size * (long)*first, field);
    mpz_t borrowed;
    return n_InitMPZ(const_cast<mpz_ptr>(mpz_roinit_n(borrowed, first, size)), field);
}

static number read_number(const contact_terms &terms, size_t term, const uint64_t *&limbs, coeffs field)
{
    number numerator = read_integer(limbs, terms.numerator_sizes[term], field);
    if (terms.denominator_sizes[term] == 1 && *limbs == 1) {
        limbs++;
        return numerator;
    }
    number denominator = read_integer(limbs, terms.denominator_sizes[term], field), fraction = n_Div(numerator, denominator, field);
    n_Delete(&numerator, field);
    n_Delete(&denominator, field);
    return fraction;
}

// The element of the terms from `term` on that differ only in the generator.
static number read_element(const contact_terms &terms, size_t &term, const uint64_t *&limbs, coeffs field)
{
    if (!is_extension(field)) return read_number(terms, term++, limbs, field);
    const int64_t *first = terms.exponents + term * terms.variables, *at = first;
    number sum = n_Init(0, field);
    for (; term < terms.count && std::equal(first + 1, first + terms.variables, at + 1); term++, at += terms.variables) {
        if (nCoeff_is_GF(field)) {
            sum = n_Add(sum, n_Mult(read_number(terms, term, limbs, field), (number)at[0], field), field);
        } else {
            poly part = p_NSet(read_number(terms, term, limbs, field->extRing->cf), field->extRing);
            p_SetExp(part, 1, at[0], field->extRing);
            p_Setm(part, field->extRing);
            sum = (number)p_Add_q(part, (poly)sum, field->extRing);
        }
    }
    return sum;
}

// Where the terms of one monomial start.
struct position {
    size_t term;
    const uint64_t *limbs;
};

// The monomials as they come, or `by_degree` in the ascending order dp of two variables. Made in the ring's order, they
// need no sorting and lie side by side in memory.
static std::vector<position> monomials_of(const contact_terms &terms, size_t skipped, bool by_degree)
{
    const auto row = [&](size_t term) { return terms.exponents + term * terms.variables + skipped; };
    const auto starts_monomial = [&](size_t term) {
        return !skipped || term == 0 || !std::equal(row(term), row(term + 1) - skipped, row(term - 1));
    };
    // A degree outside this range only costs a sort.
    const auto bucket = [&](size_t term) {
        return by_degree ? std::min(std::accumulate(row(term), row(term + 1) - skipped, uint64_t{0}), terms.count) : 0;
    };
    std::vector<size_t> ends(1);
    for (size_t term = 0; term < terms.count; term++) {
        if (bucket(term) >= ends.size()) ends.resize(bucket(term) + 1);
        ends[bucket(term)] += starts_monomial(term);
    }
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<position> all(ends.back());
    const uint64_t *limbs = terms.limbs;
    for (size_t term = 0; term < terms.count; term++) {
        if (starts_monomial(term)) all[--ends[bucket(term)]] = {term, limbs};
        limbs += labs(terms.numerator_sizes[term]) + terms.denominator_sizes[term];
    }
    if (!by_degree) std::reverse(all.begin(), all.end());
    return all;
}

static bool is_sorted(poly chain, ring r)
{
    while (chain && pNext(chain) && p_LmCmp(chain, pNext(chain), r) > 0) pIter(chain);
    return !chain || !pNext(chain);
}

// Puts the polynomial times the least power of one variable that clears its poles, and returns the exponent.
static int64_t put_cleared(job *job, const contact_poly *source, const int *variables, size_t cleared)
{
    const ring r = job->r;
    contact_terms terms;
    CALL(poly_to_terms, source, &terms);
    const size_t skipped = is_extension(r->cf), count = terms.variables - skipped;
    int64_t shift = 0;
    for (size_t term = 0; term < terms.count && cleared < count; term++)
        shift = std::max(shift, -terms.exponents[term * terms.variables + skipped + cleared]);

    const bool is_dp = std::count(r->order, r->order + rBlocks(r), ringorder_dp);
    void *&sum = push(job, POLY_CMD).data;
    for (auto [term, limbs] : monomials_of(terms, skipped, is_dp)) {
        poll_signals();
        const int64_t *exponents = terms.exponents + term * terms.variables + skipped;
        poly monomial = p_Init(r);
        pSetCoeff0(monomial, read_element(terms, term, limbs, r->cf));
        pNext(monomial) = (poly)sum;
        sum = monomial;
        for (size_t i = 0; i < count; i++) {
            const int64_t exponent = exponents[i] + (i == cleared ? shift : 0);
            if ((unsigned long)exponent > r->bitmask)
                refuse("the exponent " + std::to_string(exponent) + " of the result does not fit in this ring");
            p_SetExp(monomial, variables[i], exponent, r);
        }
        p_Setm(monomial, r);
    }
    if (!is_sorted((poly)sum, r)) sum = p_SortMerge((poly)sum, r);
    return shift;
}

static const size_t NO_VARIABLE = SIZE_MAX;

static bool fits_int(int64_t value)
{
    return value == (int)value;
}

static void put_integer(job *job, int64_t value)
{
    sleftv &result = push(job, fits_int(value) ? INT_CMD : BIGINT_CMD);
    result.data = fits_int(value) ? (void *)value : n_Init(value, coeffs_BIGINT);
}

static void put_big_integer(job *job, const char *digits)
{
    number value;
    n_Read(digits + (digits[0] == '-'), &value, coeffs_BIGINT);
    push(job, BIGINT_CMD).data = digits[0] == '-' ? n_InpNeg(value, coeffs_BIGINT) : value;
}

static void put_text(job *job, const char *text)
{
    sleftv &result = push(job, STRING_CMD);
    result.data = omStrDup(text);
}

// A ring of positive characteristic has no fractions, so they are pairs in every ring.
static void put_rational(job *job, contact_rational value)
{
    if (!fits_int(value.numerator) || !fits_int(value.denominator)) refuse("a valuation does not fit in an intvec");
    sleftv &result = push(job, INTVEC_CMD);
    intvec *pair = new intvec(2);
    (*pair)[0] = (int)value.numerator;
    (*pair)[1] = (int)value.denominator;
    result.data = pair;
}

static void put_list(job *job, size_t count)
{
    push(job, NONE);
    const auto first = job->stack.end() - 1 - count;
    lists list = (lists)omAllocBin(slists_bin);
    list->Init((int)count);
    std::copy_n(first, count, list->m);
    job->stack.erase(first, job->stack.end());
    push(job, LIST_CMD).data = list;
}

// In a series, T takes the variable x, and b the variable y. A polynomial that may have poles is list(g, k), for g over the
// k-th power of its series variable. A monic one is only multiplied by that power, which its leading coefficient shows.
static void put_polynomial(job *job, const contact_value &value)
{
    const auto *source = (const contact_poly *)value.handle;
    if (value.text)
        refuse("the result lies over a larger field: make the place the minpoly of a ring, and give it as x - a");
    std::vector<int> variables;
    for (size_t i = 0; i < value.count; i++) {
        const contact_value &variable = value.items[i];
        const bool is_coordinate = variable.kind == CONTACT_VALUE_COORDINATE;
        variables.push_back(job->variables[is_coordinate ? variable.number.numerator : variable.kind == CONTACT_VALUE_ROOT]);
        if (!variables.back()) refuse("the result needs a ring with two variables");
    }
    const size_t cleared = value.kind == CONTACT_VALUE_POLY ? NO_VARIABLE : series_variable(&value);
    const int64_t shift = put_cleared(job, source, variables.data(), cleared);
    if (value.kind == CONTACT_VALUE_LAURENT || value.kind == CONTACT_VALUE_SERIES) {
        put_integer(job, shift);
        put_list(job, 2);
    }
}

// The tower takes over the context.
static void put_tower(job *job, const contact_value &value)
{
    if (job->ctx != job->own.get()) refuse("a call can make one tower, and none from another");
    const prepared tower = prepared_of(job, &value);
    if (is_larger(job, tower.field, field_of(job)))
        refuse("the tower lies over a larger field: make the place the minpoly of a ring, and give it as x - a");
    uint64_t mark;
    CALL(ctx_mark, &mark);
    sleftv &result = push(job, tower_type);
    result.data = new kept_tower{std::move(job->own), tower, mark, nCopyCoeff(job->r->cf), 1};
}

// A record is a list of pairs of a key and a value.
static void put_value(job *job, const contact_value &value)
{
    char estimate[32];
    switch (value.kind) {
    case CONTACT_VALUE_BOOL:
    case CONTACT_VALUE_INTEGER:
        return put_integer(job, value.number.numerator);
    case CONTACT_VALUE_BIG_INTEGER:
        return put_big_integer(job, value.text);
    case CONTACT_VALUE_RATIONAL:
        return put_rational(job, value.number);
    case CONTACT_VALUE_INFINITY:
        return put_text(job, value.number.numerator > 0 ? "infinity" : "-infinity");
    case CONTACT_VALUE_REAL:
        snprintf(estimate, sizeof estimate, "%.17g", value.real);
        return put_text(job, estimate);
    case CONTACT_VALUE_TEXT:
        return put_text(job, value.text);
    case CONTACT_VALUE_POLY:
    case CONTACT_VALUE_LAURENT:
    case CONTACT_VALUE_FACTOR:
    case CONTACT_VALUE_SERIES:
        return put_polynomial(job, value);
    case CONTACT_VALUE_TOWER:
        return put_tower(job, value);
    }
    for (size_t i = 0; i < value.count; i++) {
        poll_signals();
        if (value.kind == CONTACT_VALUE_RECORD) put_text(job, value.items[i].key);
        put_value(job, value.items[i]);
        if (value.kind == CONTACT_VALUE_RECORD) put_list(job, 2);
    }
    put_list(job, value.count);
}

#endif
