// From the arguments of a call to those of its operation, by the kinds of the parameters.
//
// Three more names say which of GP's variables are those of the operation: `y` for the main variable of a curve, `vars`
// for those of polynomials and series, and `coordinates` for those of a new tower.
#ifndef CONTACT_PARI_ARGUMENTS_H
#define CONTACT_PARI_ARGUMENTS_H

#include "towers.h"

// One argument. `value` is NULL if it is left out.
typedef struct {
    const char *name;
    GEN value;
} argument;

typedef struct {
    const char *operation;
    // NULL for the whole result.
    const char *selection;
    // If it is not 0, the result is a list of rows with this many entries, and becomes a matrix.
    long columns;
    const argument *arguments;
    long count;
} request;

// What the conversion of the arguments has found so far.
typedef struct {
    const request *call;
    description operation;
    // The field Q_p, or NULL.
    contact_local_field *adic;
    // The tower among the arguments, or NULL.
    const prepared *tower;
} conversion;

static GEN argument_of(const request *call, const char *name)
{
    for (long i = 0; i < call->count; i++)
        if (call->arguments[i].value && is_word(call->arguments[i].name, name)) return call->arguments[i].value;
    return NULL;
}

// Whether an argument is given, and is one of the operation itself.
static int is_converted(const conversion *in, const argument *given)
{
    const int is_plane = is_word(in->operation.domain, "plane");
    return given->value && !is_word(given->name, is_plane ? "y" : "vars") && !is_word(given->name, "coordinates");
}

static GEN as_vector(GEN items)
{
    return is_vec_t(typ(items)) ? items : mkvec(items);
}

static contact_value *scratch_values(size_t count)
{
    return scratch(count * sizeof(contact_value) / sizeof(long));
}

// Picks x and y, where those that are not given are -1. GP's own x and y, its variables 0 and 1, keep their roles. Of
// other variables, y takes the one with the higher priority.
static void pick_variables(struct job *job, long x, long y)
{
    long left[2] = {-1, -1}, count = 0;
    for (long i = 0; i < job->found_count; i++)
        if (job->found[i] != x && job->found[i] != y) left[count++] = job->found[i];
    if (count == 2 && (left[0] == 0 || left[1] == 1 || (left[0] != 1 && left[1] != 0 && varncmp(left[1], left[0]) < 0))) {
        const long first = left[0];
        left[0] = left[1];
        left[1] = first;
    }
    if (y < 0 && (left[0] != 0 || x >= 0)) y = left[0];
    if (x < 0) x = left[0] == y ? left[1] : left[0];
    if (x < 0) x = y == 0 ? 1 : 0;
    if (y < 0) y = x == 1 ? 0 : 1;
    if (x == y) refuse("the place and the main variable must differ");
    job->variables[0] = x;
    job->variables[1] = y;
    job->variable_count = 2;
}

static int is_infinity(GEN place)
{
    return typ(place) == t_RFRAC && gequal1(gel(place, 1)) && gequalX(gel(place, 2));
}

static long variable_of_place(GEN place)
{
    if (is_infinity(place)) return varn(gel(place, 2));
    if (typ(place) != t_POL || degpol(place) < 1) refuse("a place is a prime, a polynomial in one variable x, or 1/x");
    return varn(place);
}

static contact_local_field *adic_field(struct job *job, GEN p)
{
    contact_local_field *field;
    size_t count;
    const uint64_t *limbs = limbs_of(p, &count);
    if (job->characteristic) refuse("over Q_p the coefficients are rational or p-adic");
    if (job->found_count > 1) refuse("over Q_p the polynomial has one variable");
    agree(&job->adic_prime, p, "the coefficients are p-adic for another prime");
    job->variables[1] = job->found_count ? job->found[0] : 0;
    CALL(local_field_p_adic_limbs, limbs, count, &field);
    return field;
}

// Surveys each polynomial in an argument, which may be a vector and hold strings.
static void survey_polynomials(struct job *job, GEN g)
{
    GEN items = as_vector(g);
    for (long i = 1; i < lg(items); i++)
        if (typ(gel(items, i)) != t_STR && typ(gel(items, i)) != t_INFINITY) survey(job, gel(items, i), 0);
}

// Notes the field and the variables of all arguments. Returns the place among them, or NULL.
static GEN survey_arguments(struct job *job, const conversion *in)
{
    GEN place = NULL;
    for (long i = 0; i < in->call->count; i++) {
        const argument *given = &in->call->arguments[i];
        if (!is_converted(in, given)) continue;
        const parameter of = parameter_of(job, &in->operation, given->name);
        const char *kind = of.kind;
        if (of.is_repeated && is_word(kind, "function"))
            survey_polynomials(job, given->value);
        else if (is_word(kind, "polynomial") || is_word(kind, "inexact") || is_word(kind, "function") || is_word(kind, "place"))
            survey(job, given->value, 0);
        else if (is_word(kind, "point") || is_word(kind, "series") || (is_word(kind, "tower") && !in->tower))
            survey_polynomials(job, given->value);
        if (is_word(kind, "place")) place = given->value;
    }
    return place;
}

// A polynomial without the terms that vanish in the characteristic of the job.
static GEN reduced(struct job *job, GEN g)
{
    return job->characteristic ? gmul(g, mkintmod(gen_1, job->characteristic)) : g;
}

// Whether the operation takes a projective curve.
static int takes_whole_curve(struct job *job, const conversion *in)
{
    if (!argument_of(in->call, "f")) return 0;
    return is_word(parameter_of(job, &in->operation, "f").kind, "polynomial") || argument_of(in->call, "point");
}

// Takes from the three variables that occur the one that is 1 in the affine part: the lowest that is neither the given x
// or y, nor GP's own. Beside GP's x and y it could as well be a parameter, unless it has a usual name.
static long take_third_variable(struct job *job, long x, long y)
{
    long at = -1, own = 0;
    for (long i = 0; i < 3; i++) {
        const long variable = job->found[i];
        own += variable <= 1;
        if (variable > 1 && variable != x && variable != y && (at < 0 || varncmp(variable, job->found[at]) > 0)) at = i;
    }
    if (at < 0) refuse("the third variable of a projective curve is neither that of the place nor the main one");
    const long z = job->found[at];
    const char *name = stack_sprintf("%Ps", pol_x(z));
    if (own == 2 && (strlen(name) > 1 || !strchr("zwhZWH", *name)))
        refuse(stack_sprintf("a curve has no parameter: give %s a value, such as Mod(%s, %s^2 - 2). In a projective curve, call it z",
                             name, name, name));
    job->found[at] = job->found[--job->found_count];
    return z;
}

static void enter_plane(struct job *job, conversion *in)
{
    GEN place = survey_arguments(job, in), y = argument_of(in->call, "y");
    if (y && !gequalX(y)) pari_err_TYPE("contact [a variable]", y);
    if (place && typ(place) == t_INT) {
        in->adic = adic_field(job, place);
        if (y) job->variables[1] = varn(y);
        // An Eisenstein polynomial needs a second variable: GP's x, or else its y.
        job->variables[0] = job->variables[1] == 0;
        return;
    }
    if (place && !is_infinity(place)) place = reduced(job, place);
    const long x = place ? variable_of_place(place) : -1;
    const long z = job->found_count == 3 && takes_whole_curve(job, in) ? take_third_variable(job, x, y ? varn(y) : -1) : -1;
    if (job->found_count > 2) refuse("the arguments have more than two variables");
    pick_variables(job, x, y ? varn(y) : -1);
    if (z >= 0) job->variables[job->variable_count++] = z;
    if (place && !is_infinity(place)) job->place = place;
}

// A tower is prepared, or given by its polynomials with their coordinates.
static void enter_tower_of(struct job *job, conversion *in)
{
    GEN tower = argument_of(in->call, "tower");
    if (!tower) refuse("the tower is missing");
    if ((job->coordinates || argument_of(in->call, "slopes")) && !number_in(tower))
        set_variables(job, job->coordinates, lg(as_vector(tower)) + 1);
    else
        in->tower = enter_tower(job, tower);
    const struct job before = *job;
    survey_arguments(job, in);
    const int is_same_field = !job->characteristic == !before.characteristic && !job->modulus == !before.modulus &&
                              !job->ffelt == !before.ffelt;
    if (in->tower && !is_same_field) refuse("an operand does not lie over the field of the tower");
}

// Without `vars`, a series is in x, and a polynomial in the variables that it has, the oldest first.
static void enter_ring(struct job *job, conversion *in)
{
    GEN variables = argument_of(in->call, "vars");
    survey_arguments(job, in);
    if (!variables && (job->found_count == 0 || is_word(in->operation.domain, "series"))) variables = pol_x(0);
    if (!variables) {
        GEN numbers = cgetg(job->found_count + 1, t_VECSMALL);
        for (long i = 0; i < job->found_count; i++) numbers[i + 1] = job->found[i];
        vecsmall_sort(numbers);
        variables = cgetg(lg(numbers), t_VEC);
        for (long i = 1; i < lg(numbers); i++) gel(variables, i) = pol_x(numbers[i]);
    }
    variables = as_vector(variables);
    set_variables(job, variables, lg(variables) - 1);
}

// The names of the variables of the job, with commas between them.
static const char *names_of_variables(struct job *job)
{
    const char *names = "";
    for (long i = 0; i < job->variable_count; i++) names = stack_sprintf("%s%s%Ps", names, i ? "," : "", pol_x(job->variables[i]));
    return names;
}

// A reader of polynomials in all variables of the operation.
static reader whole_reader(struct job *job, const conversion *in)
{
    return in->adic ? reader_of(job, 1, 1) : reader_of(job, 0, job->variable_count);
}

static contact_value convert_polynomial(struct job *job, const conversion *in, GEN g)
{
    reader terms = whole_reader(job, in);
    return handle_value(CONTACT_VALUE_POLY, read_terms(job, field_of(job), &terms, g));
}

static contact_value convert_inexact(struct job *job, const conversion *in, GEN g)
{
    reader terms = whole_reader(job, in);
    terms.allows_inexact = 1;
    const contact_poly *digits = read_terms(job, field_of(job), &terms, g);
    if (!terms.is_inexact) return handle_value(CONTACT_VALUE_POLY, digits);
    contact_local_field *field = in->adic;
    contact_local_poly *local;
    if (!field) CALL(local_field_laurent, field_of(job), &field);
    CALL(local_poly_new, field, digits, terms.precisions, terms.degree + 1, &local);
    return handle_value(CONTACT_VALUE_LOCAL_POLY, local);
}

// The outermost denominator in an object, or NULL.
static GEN denominator_in(GEN g)
{
    GEN found = typ(g) == t_RFRAC ? gel(g, 2) : NULL;
    for (long i = 2; typ(g) == t_POL && i < lg(g) && !found; i++) found = denominator_in(gel(g, i));
    return found;
}

static contact_value convert_function(struct job *job, const conversion *in, GEN g)
{
    GEN parts[] = {g, gen_1}, common;
    if (isinexact(g)) refuse("the function must be exact");
    while ((common = denominator_in(parts[0])) || (common = denominator_in(parts[1]))) {
        for (int i = 0; i < 2; i++) parts[i] = gmul(parts[i], common);
        poll_signals();
    }
    contact_value *items = scratch_values(2);
    for (int i = 0; i < 2; i++) items[i] = convert_polynomial(job, in, parts[i]);
    return list_value(CONTACT_VALUE_QUOTIENT, items, 2);
}

// Whether a denominator in an object has several terms.
static int has_sum_as_denominator(GEN g)
{
    if (typ(g) == t_RFRAC) return !RgX_is_monomial(gel(g, 2)) || has_sum_as_denominator(gdiv(gel(g, 1), leading_coeff(gel(g, 2))));
    for (long i = 2; typ(g) == t_POL && i < lg(g); i++)
        if (has_sum_as_denominator(gel(g, i))) return 1;
    return 0;
}

// A coordinate of a point, or the oo that stands before a direction.
static contact_value convert_coordinate(struct job *job, const conversion *in, GEN g)
{
    return typ(g) == t_INFINITY ? number_value(CONTACT_VALUE_INFINITY, inf_get_sign(g), 0) : convert_polynomial(job, in, g);
}

static contact_value convert_series(struct job *job, const conversion *in, GEN g)
{
    if (typ(g) == t_STR) return text_value(GSTR(g));
    if (isinexact(g)) refuse("a series must be a string, or an exact polynomial");
    return convert_polynomial(job, in, g);
}

// A number or a string.
static contact_value convert_scalar(struct job *job, const conversion *in, GEN g)
{
    (void)job, (void)in;
    if (typ(g) == t_STR) return text_value(GSTR(g));
    if (typ(g) == t_INFINITY) return number_value(CONTACT_VALUE_INFINITY, inf_get_sign(g), 0);
    if (typ(g) == t_FRAC) return number_value(CONTACT_VALUE_RATIONAL, itos(gel(g, 1)), itos(gel(g, 2)));
    if (typ(g) != t_INT) pari_err_TYPE("contact [a rational number or a string]", g);
    return number_value(CONTACT_VALUE_INTEGER, itos(g), 1);
}

// One value, or the list of those in a vector.
static contact_value convert_each(struct job *job, const conversion *in, GEN g,
                                  contact_value convert(struct job *, const conversion *, GEN))
{
    if (!is_vec_t(typ(g))) return convert(job, in, g);
    contact_value *items = scratch_values(lg(g) - 1);
    for (long i = 1; i < lg(g); i++) items[i - 1] = convert(job, in, gel(g, i));
    return list_value(CONTACT_VALUE_LIST, items, lg(g) - 1);
}

static contact_value convert_argument(struct job *job, const conversion *in, const char *kind, GEN g)
{
    const int is_curve = is_word(in->operation.domain, "plane") && (is_word(kind, "polynomial") || is_word(kind, "inexact"));
    if (is_curve && has_sum_as_denominator(g)) return convert_function(job, in, g);
    if (is_word(kind, "polynomial")) return convert_polynomial(job, in, g);
    if (is_word(kind, "inexact")) return convert_inexact(job, in, g);
    if (is_word(kind, "function")) return convert_function(job, in, g);
    if (is_word(kind, "series")) return convert_each(job, in, g, convert_series);
    if (is_word(kind, "place"))
        return is_infinity(g) ? number_value(CONTACT_VALUE_INFINITY, 1, 0) : convert_polynomial(job, in, g);
    if (is_word(kind, "tower"))
        return in->tower ? handle_value(CONTACT_VALUE_TOWER, in->tower->arith) : convert_each(job, in, as_vector(g), convert_polynomial);
    if (is_word(kind, "point")) {
        if (!is_vec_t(typ(g)) || lg(g) < 3 || lg(g) > 4) refuse("a point is a vector of two coordinates, or of three homogeneous ones");
        if (lg(g) == 4 && job->variable_count == 2 && (job->variables[0] > 1) != (job->variables[1] > 1))
            refuse("three coordinates are ambiguous for a curve that has only one of x and y");
        for (long i = 0; i < 2; i++) {
            GEN coordinate = gel(g, i + 1);
            const long variable = job->variables[i];
            if (typ(coordinate) == t_POL && poldegree(coordinate, variable) > 0 && poldegree(reduced(job, coordinate), variable) <= 0)
                refuse("the equation of a coordinate is constant in this characteristic");
        }
        return convert_each(job, in, g, convert_coordinate);
    }
    if (is_word(kind, "variables")) refuse("give the main variable of a curve as y");
    return convert_each(job, in, g, convert_scalar);
}

// Converts the arguments, and runs the operation.
static const contact_value *run_request(struct job *job, const request *call)
{
    conversion in = {call, describe(job, call->operation), NULL, NULL};
    const char *domain = in.operation.domain;
    job->coordinates = argument_of(call, "coordinates");
    if (is_word(domain, "plane"))
        enter_plane(job, &in);
    else if (is_word(domain, "tower"))
        enter_tower_of(job, &in);
    else
        enter_ring(job, &in);

    // A vector gives a repeated parameter each of its items. The field and the names of the variables come on top.
    size_t count = 0, most = 2;
    for (long i = 0; i < call->count; i++) most += call->arguments[i].value ? lg(as_vector(call->arguments[i].value)) : 0;
    contact_value *values = scratch_values(most);
    const contact_value field = handle_value(CONTACT_VALUE_FIELD, field_of(job));
    values[count++] = named("field", in.adic ? handle_value(CONTACT_VALUE_LOCAL_FIELD, in.adic) : field);
    if (needs_names(&in.operation)) values[count++] = named("vars", text_value(names_of_variables(job)));
    for (long i = 0; i < call->count; i++) {
        const argument *given = &call->arguments[i];
        if (!is_converted(&in, given)) continue;
        const parameter of = parameter_of(job, &in.operation, given->name);
        if (in.adic && is_word(of.kind, "place")) continue;
        GEN items = of.is_repeated ? as_vector(given->value) : mkvec(given->value);
        for (long k = 1; k < lg(items); k++) values[count++] = named(given->name, convert_argument(job, &in, of.kind, gel(items, k)));
    }
    return run_operation(job, call->operation, values, count, call->selection);
}

#endif
