// Takes the arguments of a call one by one, and settles which variables are x and y.
#ifndef CONTACT_SINGULAR_ARGUMENTS_H
#define CONTACT_SINGULAR_ARGUMENTS_H

#include "import.h"

#include <polys/sbuckets.h>

static bool has_type(leftv value, int type)
{
    return value && value->Typ() == type;
}

// A sum arrives as a bucket.
static bool is_poly(leftv value)
{
    return has_type(value, POLY_CMD) || has_type(value, BUCKET_CMD);
}

static bool is_infinity(leftv value)
{
    return has_type(value, STRING_CMD) && strcmp((const char *)value->Data(), "infinity") == 0;
}

static leftv take(job *job, bool is_expected, const char *expected)
{
    leftv value = job->next;
    if (!is_expected) refuse(std::string("expected ") + expected + ", not " + (value ? Tok2Cmdname(value->Typ()) : "nothing"));
    job->next = value->next;
    return value;
}

static void take_end(job *job)
{
    if (job->next) refuse(std::string("an argument of the type ") + Tok2Cmdname(job->next->Typ()) + " is left over");
}

static poly take_poly(job *job)
{
    leftv value = take(job, is_poly(job->next), "a poly");
    return value->Typ() == BUCKET_CMD ? sBucketPeek((sBucket_pt)value->Data()) : (poly)value->Data();
}

static long take_int(job *job)
{
    return (long)take(job, has_type(job->next, INT_CMD), "an int")->Data();
}

static contact_rational rational_of(job *job, leftv value)
{
    if (is_infinity(value)) return {1, 0};
    if (has_type(value, INT_CMD)) return {(long)value->Data(), 1};
    if (has_type(value, INTVEC_CMD) && ((intvec *)value->Data())->length() == 2)
        return {(*(intvec *)value->Data())[0], (*(intvec *)value->Data())[1]};
    if (has_type(value, NUMBER_CMD) && nCoeff_is_Q(job->r->cf)) {
        number fraction = (number)value->Data();
        if (SR_HDL(fraction) & SR_INT) return {SR_TO_INT(fraction), 1};
        if (fraction->s != 3 && mpz_fits_slong_p(fraction->z) && mpz_fits_slong_p(fraction->n))
            return {mpz_get_si(fraction->z), mpz_get_si(fraction->n)};
    }
    refuse("a slope or a precision is an int, an intvec(numerator, denominator), \"infinity\", or over Q a small number");
}

static contact_rational take_rational(job *job)
{
    return rational_of(job, take(job, job->next, "a precision"));
}

static bool occurs(int variable, poly f, ring r)
{
    while (f && p_GetExp(f, variable, r) == 0) pIter(f);
    return f;
}

// Picks x and y, where those that are not given are 0: the variables of f, and then the first of the ring, in its
// order.
static void pick_variables(job *job, poly f, int x, int y)
{
    std::vector<int> left;
    const size_t needed = !x + !y;
    for (bool in_f : {true, false})
        for (int variable = 1; variable <= rVar(job->r) && left.size() < needed; variable++)
            if (variable != x && variable != y && occurs(variable, f, job->r) == in_f) left.push_back(variable);
    if (left.size() < needed) refuse("the ring needs two variables");
    if (x && x == y) refuse("the place and the main variable must differ");
    std::sort(left.begin(), left.end());
    job->variables = {x ? x : left.front(), y ? y : left.back()};
}

// The number of the main variable, or 0 if none is left to take.
static int take_variable(job *job)
{
    if (!job->next) return 0;
    const long variable = take_int(job);
    if (variable < 1 || variable > rVar(job->r)) refuse("the ring has no variable " + std::to_string(variable));
    return (int)variable;
}

static int first_variable(job *job, poly f, int otherwise)
{
    for (int variable = 1; variable <= rVar(job->r); variable++)
        if (occurs(variable, f, job->r)) return variable;
    return otherwise;
}

// A prime of K[x], infinity, or a prime number. The default is x.
struct place {
    poly equation = nullptr;
    bool is_infinite = false;
    contact_local_field *adic = nullptr;
};

static place take_place(job *job)
{
    place at;
    if (is_poly(job->next)) {
        at.equation = take_poly(job);
        if (!first_variable(job, at.equation, 0)) refuse("a place is not a constant: write x - c, or a prime as an int");
    } else if (has_type(job->next, INT_CMD) || has_type(job->next, BIGINT_CMD)) {
        if (!nCoeff_is_Q(job->r->cf)) refuse("a prime number is a place only over Q");
        const bool is_small = job->next->Typ() == INT_CMD;
        const number p = (number)take(job, true, "")->Data();
        if (is_small || SR_HDL(p) & SR_INT)
            CALL(local_field_p_adic, std::max(is_small ? (long)p : SR_TO_INT(p), 0L), &at.adic);
        else
            CALL(local_field_p_adic_limbs, mpz_limbs_read(p->z), mpz_sgn(p->z) > 0 ? mpz_size(p->z) : 0, &at.adic);
    } else if (job->next) {
        at.is_infinite = take(job, is_infinity(job->next), "a place: a poly, \"infinity\" or a prime number");
    }
    return at;
}

static void pick_variables(job *job, poly f, const place &at, int y)
{
    if (at.adic)
        job->variables = {0, y ? y : first_variable(job, f, 1)};
    else
        pick_variables(job, f, first_variable(job, at.equation, 0), y);
}

// f in the local parameter. Unless `may_extend`, it stays over the field of the ring.
static contact_poly *import_at(job *job, poly f, const place &at, bool may_extend)
{
    if (at.adic) return import(job, f, 1, 1);
    contact_poly *global = import(job, f, 0, 2);
    if (!at.equation) return at.is_infinite ? localized(job, global, nullptr) : global;
    for (poly term = at.equation; term && !may_extend; pIter(term))
        if (p_Totaldegree(term, job->r) > 1)
            refuse("the result lies over a larger field: make the place the minpoly of a ring, and give it as x - a");
    return localized(job, global, import(job, at.equation, 0, 1));
}

// The last arguments of a local job: a place and the main variable, both optional.
static contact_local_poly *take_local(job *job, poly f, bool may_extend, place *taken = nullptr)
{
    const place at = take_place(job);
    pick_variables(job, f, at, take_variable(job));
    take_end(job);
    if (taken) *taken = at;
    contact_poly *exact = import_at(job, f, at, may_extend);
    if (!at.adic) return over_series(job, exact, nullptr, 0);
    contact_local_poly *local;
    CALL(local_poly_new, at.adic, exact, nullptr, 0, &local);
    return local;
}

// The last argument of a job on a curve: the main variable, which is optional.
static contact_poly *take_curve(job *job, poly f)
{
    pick_variables(job, f, 0, take_variable(job));
    take_end(job);
    return import(job, f, 0, 2);
}

#endif
