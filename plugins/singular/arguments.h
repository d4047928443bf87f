// From the arguments of a call to those of its operation, by the kinds of the parameters.
//
// The variables are those of the current ring. One more name, `y`, gives the number of the main variable of a curve.
#ifndef CONTACT_SINGULAR_ARGUMENTS_H
#define CONTACT_SINGULAR_ARGUMENTS_H

#include "import.h"
#include "towers.h"

#include <polys/sbuckets.h>

struct argument {
    std::string name;
    leftv value;
};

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

static void *data_of(leftv value, bool is_expected, const char *expected)
{
    if (!is_expected) refuse(std::string("expected ") + expected + ", not " + (value ? Tok2Cmdname(value->Typ()) : "nothing"));
    return value->Data();
}

static poly poly_of(leftv value)
{
    void *data = data_of(value, is_poly(value), "a poly");
    return value->Typ() == BUCKET_CMD ? sBucketPeek((sBucket_pt)data) : (poly)data;
}

// The generators of an ideal that are not zero.
static std::vector<poly> generators_of(leftv value)
{
    const ideal all = (ideal)data_of(value, has_type(value, IDEAL_CMD), "an ideal");
    std::vector<poly> generators;
    std::copy_if(all->m, all->m + IDELEMS(all), std::back_inserter(generators), [](poly f) { return f; });
    return generators;
}

// A poly, or the generator of a principal ideal.
static poly equation_of(leftv value)
{
    if (!has_type(value, IDEAL_CMD)) return poly_of(value);
    const std::vector<poly> generators = generators_of(value);
    if (generators.size() > 1) refuse("the ideal of a plane curve has one generator, not " + std::to_string(generators.size()));
    return generators.empty() ? nullptr : generators[0];
}

static long int_of(leftv value)
{
    return (long)data_of(value, has_type(value, INT_CMD), "an int");
}

static const char *text_of(leftv value)
{
    return (const char *)data_of(value, has_type(value, STRING_CMD), "a string");
}

static std::vector<leftv> items_of(leftv value)
{
    const lists list = (lists)data_of(value, has_type(value, LIST_CMD), "a list");
    std::vector<leftv> items;
    for (int i = 0; i <= list->nr; i++) items.push_back(&list->m[i]);
    return items;
}

static contact_value rational_of(job *job, leftv value)
{
    const auto fraction = [](long numerator, long denominator) { return number_value(CONTACT_VALUE_RATIONAL, numerator, denominator); };
    if (is_infinity(value)) return number_value(CONTACT_VALUE_INFINITY, 1, 0);
    if (has_type(value, INT_CMD)) return fraction(int_of(value), 1);
    if (has_type(value, INTVEC_CMD) && ((intvec *)value->Data())->length() == 2) {
        intvec &pair = *(intvec *)value->Data();
        return pair[0] > 0 && pair[1] == 0 ? number_value(CONTACT_VALUE_INFINITY, 1, 0) : fraction(pair[0], pair[1]);
    }
    if (has_type(value, NUMBER_CMD) && nCoeff_is_Q(job->r->cf)) {
        const number given = (number)value->Data();
        if (SR_HDL(given) & SR_INT) return fraction(SR_TO_INT(given), 1);
        if (given->s != 3 && mpz_fits_slong_p(given->z) && mpz_fits_slong_p(given->n))
            return fraction(mpz_get_si(given->z), mpz_get_si(given->n));
    }
    refuse("a slope or a precision is an int, an intvec(numerator, denominator), \"infinity\", or over Q a small number");
}

static bool occurs(int variable, poly f, ring r)
{
    while (f && p_GetExp(f, variable, r) == 0) pIter(f);
    return f;
}

// Whether a variable occurs in one of some polynomials.
static bool occurs(int variable, const std::vector<poly> &polys, ring r)
{
    return std::any_of(polys.begin(), polys.end(), [&](poly f) { return occurs(variable, f, r); });
}

static int first_variable(job *job, const std::vector<poly> &polys, int otherwise)
{
    for (int variable = 1; variable <= rVar(job->r); variable++)
        if (occurs(variable, polys, job->r)) return variable;
    return otherwise;
}

// Picks x and y, where those that are not given are 0: the variables of some polynomials, and then the first of the ring,
// in its order.
static void pick_variables(job *job, const std::vector<poly> &polys, int x, int y)
{
    std::vector<int> left;
    const size_t needed = !x + !y;
    for (bool is_used : {true, false})
        for (int variable = 1; variable <= rVar(job->r) && left.size() < needed; variable++)
            if (variable != x && variable != y && occurs(variable, polys, job->r) == is_used) left.push_back(variable);
    if (left.size() < needed) refuse("the ring needs two variables");
    if (x && x == y) refuse("the place and the main variable must differ");
    std::sort(left.begin(), left.end());
    job->variables = {x ? x : left.front(), y ? y : left.back()};
}

// Makes a curve projective, if it has exactly one variable beside x and y.
static void add_third_variable(job *job, const std::vector<poly> &polys)
{
    std::vector<int> others;
    for (int variable = 1; variable <= rVar(job->r); variable++)
        if (!std::count(job->variables.begin(), job->variables.end(), variable) && occurs(variable, polys, job->r))
            others.push_back(variable);
    if (others.size() == 1) job->variables.push_back(others[0]);
}

static void use_first_variables(job *job, size_t count)
{
    if ((size_t)rVar(job->r) < count) refuse("this tower needs a ring with " + std::to_string(count) + " variables");
    job->variables.resize(count);
    std::iota(job->variables.begin(), job->variables.end(), 1);
}

// Q_p, for a prime that is an int or a bigint.
static contact_local_field *adic_field(job *job, leftv prime)
{
    if (rChar(job->r)) refuse("a prime number is a place only over Q or a number field");
    contact_local_field *field;
    const bool is_small = prime->Typ() == INT_CMD;
    const number p = (number)prime->Data();
    if (is_small || SR_HDL(p) & SR_INT)
        CALL(local_field_p_adic, std::max(is_small ? (long)p : SR_TO_INT(p), 0L), &field);
    else
        CALL(local_field_p_adic_limbs, mpz_limbs_read(p->z), mpz_sgn(p->z) > 0 ? mpz_size(p->z) : 0, &field);
    return field;
}

// The conversion of the arguments of one call.
class conversion {
public:
    // The job moves into the context of a tower among the arguments.
    conversion(struct job *job, const char *name, std::vector<argument> given) : job(job), arguments(std::move(given))
    {
        for (const argument &each : arguments)
            if (has_type(each.value, tower_type) && !tower) enter_tower(each.value);
        operation = describe(job, name);
    }

    // Runs the operation.
    const contact_value *run(const char *selection)
    {
        std::vector<contact_value> values;
        std::string names;
        if (is_word(operation.domain, "plane")) {
            enter_plane();
        } else if (is_word(operation.domain, "tower")) {
            if (!tower) use_first_variables(job, relations().size() + 2);
        } else {
            use_first_variables(job, rVar(job->r));
        }
        if (needs_names(&operation)) {
            for (int variable : job->variables) names += std::string(names.empty() ? "" : ",") + rRingVar(variable - 1, job->r);
            values.push_back(named("vars", text_value(names.c_str())));
        }
        if (adic)
            values.push_back(named("field", handle_value(CONTACT_VALUE_LOCAL_FIELD, adic)));
        else if (!is_word(operation.domain, "none"))
            values.push_back(named("field", handle_value(CONTACT_VALUE_FIELD, field_of(job))));
        for (const argument &given : arguments) {
            if (is_main_variable(given) || (adic && is_word(kind_of(given), "place"))) continue;
            // A list gives a repeated parameter each of its items.
            const parameter of = parameter_of(job, &operation, given.name.c_str());
            const bool is_several = of.is_repeated && has_type(given.value, LIST_CMD);
            for (leftv item : is_several ? items_of(given.value) : std::vector<leftv>{given.value})
                values.push_back(named(given.name.c_str(), convert(of.kind, item)));
        }
        return run_operation(job, operation.name, values.data(), values.size(), selection);
    }

private:
    struct job *job;
    std::vector<argument> arguments;
    description operation;
    // The field Q_p, and the tower among the arguments. Each may be null.
    contact_local_field *adic = nullptr;
    const prepared *tower = nullptr;
    // The items of the lists among the values.
    std::deque<std::vector<contact_value>> held;

    bool is_main_variable(const argument &given) const
    {
        return given.name == "y" && is_word(operation.domain, "plane");
    }

    const char *kind_of(const argument &given) const
    {
        return is_main_variable(given) ? "y" : parameter_of(job, &operation, given.name.c_str()).kind;
    }

    // The argument of a kind, or null.
    leftv of_kind(const char *kind) const
    {
        for (const argument &given : arguments)
            if (is_word(kind_of(given), kind)) return given.value;
        return nullptr;
    }

    void enter_tower(leftv value)
    {
        const auto *kept = (const kept_tower *)value->Data();
        if (!kept) refuse("the contacttower has no value in this process");
        if (kept->field != job->r->cf) refuse("the tower lies over another field than the ring");
        tower = &kept->tower;
        job->ctx = tower->ctx;
        job->lent_since = &kept->mark;
        job->field = tower->field;
        use_first_variables(job, tower->variables);
    }

    // The polynomials of a tower that is not prepared.
    std::vector<poly> relations() const
    {
        const leftv value = of_kind("tower");
        const ideal polys = (ideal)data_of(value, has_type(value, IDEAL_CMD), of_kind("slopes") ? "an ideal" : "a contacttower");
        return {polys->m, polys->m + (idIs0(polys) ? 0 : IDELEMS(polys))};
    }

    // Settles which variables are x and y. A place is a prime of K[x], infinity, or a prime number.
    void enter_plane()
    {
        std::vector<poly> polys;
        for (const argument &given : arguments)
            if (is_word(kind_of(given), "polynomial") || is_word(kind_of(given), "inexact")) polys.push_back(equation_of(given.value));
        const leftv place = of_kind("place"), main = of_kind("y");
        const int y = main ? (int)int_of(main) : 0;
        if (main && (y < 1 || y > rVar(job->r))) refuse("the ring has no variable " + std::to_string(y));
        if (has_type(place, INT_CMD) || has_type(place, BIGINT_CMD)) {
            adic = adic_field(job, place);
            const int main_variable = y ? y : first_variable(job, polys, 1);
            // An Eisenstein polynomial needs a second variable.
            job->variables = {main_variable > 1 ? 1 : rVar(job->r) > 1 ? 2 : 0, main_variable};
            return;
        }
        if (place) data_of(place, is_poly(place) || is_infinity(place), "a place: a poly, \"infinity\" or a prime number");
        const int x = is_poly(place) ? first_variable(job, {poly_of(place)}, 0) : 0;
        if (is_poly(place) && !x) refuse("a place is not a constant: write x - c, or a prime as an int");
        pick_variables(job, polys, x, y);
        if (of_kind("polynomial") || of_kind("point")) add_third_variable(job, polys);
    }

    contact_value hold(int kind, std::vector<contact_value> items)
    {
        held.push_back(std::move(items));
        return list_value(kind, held.back().data(), held.back().size());
    }

    // One value, or the list of those in a list.
    template <class Convert> contact_value each(leftv value, Convert convert_one)
    {
        if (!has_type(value, LIST_CMD)) return convert_one(value);
        std::vector<contact_value> items;
        for (leftv item : items_of(value)) items.push_back(convert_one(item));
        return hold(CONTACT_VALUE_LIST, items);
    }

    contact_value polynomial(poly f) const
    {
        return handle_value(CONTACT_VALUE_POLY, adic ? import(job, f, 1, 1) : import(job, f, 0, job->variables.size()));
    }

    contact_value function(leftv value)
    {
        if (!has_type(value, LIST_CMD)) return polynomial(poly_of(value));
        const std::vector<leftv> parts = items_of(value);
        if (parts.size() != 2) refuse("a function is a poly, or a list of a numerator and a denominator");
        return hold(CONTACT_VALUE_QUOTIENT, {polynomial(poly_of(parts[0])), polynomial(poly_of(parts[1]))});
    }

    contact_value coordinate(leftv value)
    {
        if (is_infinity(value)) return number_value(CONTACT_VALUE_INFINITY, 1, 0);
        if (is_poly(value)) return polynomial(poly_of(value));
        term_writer constant(is_extension(job->r->cf));
        if (!has_type(value, NUMBER_CMD))
            constant.add(int_of(value));
        else if (!n_IsZero((number)value->Data(), job->r->cf))
            constant.add((number)value->Data(), job->r->cf);
        return handle_value(CONTACT_VALUE_POLY, constant.finish(job, field_of(job)));
    }

    // A list of coordinates, or the ideal of a point. That is homogeneous if it has the third variable.
    contact_value point(leftv value)
    {
        if (has_type(value, LIST_CMD)) {
            if (items_of(value).size() == 3 && job->variables.size() == 2 && std::max(job->variables[0], job->variables[1]) > 2)
                refuse("three coordinates are ambiguous for a curve in two of the variables: give the point as an ideal");
            return each(value, [&](leftv item) { return coordinate(item); });
        }
        const std::vector<poly> generators = generators_of(value);
        const bool is_homogeneous = job->variables.size() == 3 && occurs(job->variables[2], generators, job->r);
        std::vector<const contact_poly *> equations;
        for (poly generator : generators) equations.push_back(import(job, generator, 0, 2 + is_homogeneous));
        contact_poly *p, *q;
        CALL(poly_point_of_ideal, equations.data(), equations.size(), &p, &q);
        const contact_value abscissa = p ? handle_value(CONTACT_VALUE_POLY, p) : number_value(CONTACT_VALUE_INFINITY, 1, 0);
        return hold(CONTACT_VALUE_LIST, {abscissa, handle_value(CONTACT_VALUE_POLY, q)});
    }

    contact_value tower_value(leftv value)
    {
        if (tower) {
            data_of(value, has_type(value, tower_type), "a contacttower");
            return handle_value(CONTACT_VALUE_TOWER, tower->arith);
        }
        std::vector<contact_value> polys;
        for (poly relation : relations()) polys.push_back(polynomial(relation));
        return hold(CONTACT_VALUE_LIST, polys);
    }

    contact_value convert(const char *kind, leftv value)
    {
        const auto series = [&](leftv item) { return has_type(item, STRING_CMD) ? text_value(text_of(item)) : polynomial(poly_of(item)); };
        const auto rational = [&](leftv item) { return rational_of(job, item); };
        const auto scalar = [](leftv item) {
            return has_type(item, STRING_CMD) ? text_value(text_of(item)) : number_value(CONTACT_VALUE_INTEGER, int_of(item), 1);
        };
        if (is_word(kind, "polynomial") || is_word(kind, "inexact")) return polynomial(equation_of(value));
        if (is_word(kind, "place")) return is_infinity(value) ? number_value(CONTACT_VALUE_INFINITY, 1, 0) : polynomial(poly_of(value));
        if (is_word(kind, "function")) return function(value);
        if (is_word(kind, "point")) return point(value);
        if (is_word(kind, "tower")) return tower_value(value);
        if (is_word(kind, "series")) return each(value, series);
        if (is_word(kind, "slopes") || is_word(kind, "precision")) return each(value, rational);
        if (is_word(kind, "variables")) refuse("the variables are those of the ring");
        return each(value, scalar);
    }
};

#endif
