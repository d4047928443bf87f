// Points of curves, whole curves, their integral bases, places and functions.
#include "script.h"

// The equation of the abscissa of a point, or at times NULL for infinity.
static contact_poly *abscissa(script *in)
{
    return byte(in) % 4 == 3 ? NULL : GET(ABSCISSA);
}

static void point_of_ideal(script *in)
{
    const contact_poly *const generators[] = {GET(ABSCISSA), GET(ORDINATE), GET(EQUATION)};
    CALL(poly_point_of_ideal, generators, (byte(in) + 2u) % 4, OUT(ABSCISSA), OUT(ORDINATE));
}

static void singularities(script *in)
{
    const contact_singularity *points;
    size_t count;
    if (!CALL(curve_singularities, GET(CURVE), &points, &count)) return;
    for (size_t i = 0; i < count; i++) {
        adopt(in, ABSCISSA, points[i].abscissa);
        adopt(in, ORDINATE, points[i].ordinate);
    }
}

static void places_of_degree(script *in)
{
    const contact_curve *curve = GET(CURVE);
    const uint64_t degree = (uint64_t)number_from(in, 1);
    const contact_place *names;
    size_t count;
    if (!CALL(curve_places, curve, degree, &names, &count) || count == 0) return;
    CALL(curve_place_new, curve, &names[byte(in) % count], degree, OUT(PLACE));
}

static void places_at(script *in)
{
    contact_curve_place *const *places;
    size_t count;
    if (!CALL(curve_places_at, GET(CURVE), abscissa(in), GET(ORDINATE), &places, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, PLACE, places[i]);
}

static void place_by_name(script *in)
{
    const contact_place name = {abscissa(in), OPTIONAL(ORDINATE), (uint64_t)number(in), index_below(in, 2)};
    CALL(curve_place_new, GET(CURVE), &name, (uint64_t)number_from(in, 1), OUT(PLACE));
}

static void name_of_place(script *in)
{
    contact_place name;
    if (!CALL(curve_place_name, GET(PLACE), &name, &in->out.word)) return;
    adopt(in, ABSCISSA, name.abscissa);
    adopt(in, ORDINATE, name.ordinate);
}

static void expansion_in_parameter(script *in)
{
    const contact_curve_place *place = GET(PLACE);
    if (byte(in) % 2 == 0) CALL(curve_place_uniformizer, place, OUT(FUNCTION));
    CALL(curve_place_expansion_in, place, GET(FUNCTION), GET(FUNCTION), number_from(in, 4), OUT(UNIVARIATE));
}

void call_curves(script *in)
{
    const contact_exceptional_divisor *divisors;
    const contact_basis_element *elements;
    const contact_power *powers;
    switch (byte(in) % 36) {
    case 0: CALL(poly_at, GET(EQUATION), GET(CONSTANT), OUT(EQUATION)); break;
    case 1: CALL(poly_at_root, GET(EQUATION), GET(EMBEDDING), OUT(EQUATION)); break;
    case 2: CALL(poly_at_infinity, GET(EQUATION), OUT(EQUATION)); break;
    case 3: CALL(poly_invariants, GET(EQUATION), &in->out.point); break;
    case 4: CALL(poly_invariants_at, GET(EQUATION), abscissa(in), GET(ORDINATE), &in->out.point); break;
    case 5: CALL(poly_germ, GET(EQUATION), abscissa(in), GET(ORDINATE), OUT(EQUATION)); break;
    case 6: point_of_ideal(in); break;
    case 7: CALL(poly_tjurina, GET(EQUATION), &in->out.word); break;
    case 8: CALL(poly_resolution, GET(EQUATION), &divisors, &in->out.count); break;
    case 9: CALL(curve_discriminant, GET(CURVE), OUT(ABSCISSA)); break;
    case 10: CALL(curve_genus, GET(CURVE), &in->out.word, &(uint64_t){0}); break;
    case 11: singularities(in); break;
    case 12: places_of_degree(in); break;
    case 13: CALL(curve_function_new, GET(CURVE), GET(BIVARIATE), GET(BIVARIATE), OUT(FUNCTION)); break;
    case 14: CALL(curve_function_parts, GET(FUNCTION), OUT(BIVARIATE), OUT(BIVARIATE)); break;
    case 15: CALL(curve_function_add, GET(FUNCTION), GET(FUNCTION), OUT(FUNCTION)); break;
    case 16: CALL(curve_function_sub, GET(FUNCTION), GET(FUNCTION), OUT(FUNCTION)); break;
    case 17: CALL(curve_function_mul, GET(FUNCTION), GET(FUNCTION), OUT(FUNCTION)); break;
    case 18: CALL(curve_function_div, GET(FUNCTION), GET(FUNCTION), OUT(FUNCTION)); break;
    case 19: CALL(curve_function_pow, GET(FUNCTION), number(in), OUT(FUNCTION)); break;
    case 20: CALL(curve_function_equal, GET(FUNCTION), GET(FUNCTION), &in->out.truth); break;
    case 21: places_at(in); break;
    case 22: place_by_name(in); break;
    case 23: name_of_place(in); break;
    case 24: CALL(curve_place_residue_field, GET(PLACE), OUT(EMBEDDING)); break;
    case 25: CALL(curve_place_uniformizer, GET(PLACE), OUT(FUNCTION)); break;
    case 26: CALL(curve_place_valuation, GET(PLACE), GET(FUNCTION), &in->out.integer); break;
    case 27: CALL(curve_place_value, GET(PLACE), GET(FUNCTION), OUT(ELEMENT)); break;
    case 28: CALL(curve_place_expansion, GET(PLACE), GET(FUNCTION), number_from(in, 4), OUT(UNIVARIATE)); break;
    case 29: expansion_in_parameter(in); break;
    case 30: CALL(curve_place_residue, GET(PLACE), GET(FUNCTION), OUT(ELEMENT)); break;
    case 31: CALL(curve_local_basis, GET(CURVE), GET(ABSCISSA), (int)index_below(in, 4), OUT(BASIS)); break;
    case 32: CALL(basis_elements, GET(BASIS), &elements, &in->out.count); break;
    case 33: CALL(basis_index, GET(BASIS), OUT(ABSCISSA), &powers, &in->out.count); break;
    case 34: CALL(basis_discriminant, GET(BASIS), OUT(ABSCISSA)); break;
    default: CALL(basis_hermite, GET(BASIS), OUT(BASIS));
    }
}
