// Polynomials over local fields, with their Newton functions, slope factors and irreducible factors.
#include "script.h"

static int64_t precision(script *in)
{
    return number_from(in, 6);
}

static void with_precisions(script *in)
{
    const int64_t precisions[] = {precision(in), precision(in), precision(in)};
    const size_t count = byte(in) % 4;
    const bool is_adic = byte(in) % 2;
    const contact_local_field *field = GET(is_adic ? ADIC_FIELD : LAURENT_FIELD);
    CALL(local_poly_new, field, GET(is_adic ? INTEGRAL : EQUATION), precisions, count, OUT(LOCAL_POLY));
}

static void slope_factors(script *in, bool is_partial)
{
    const contact_slope_factor *factors;
    size_t count = 0;
    if (is_partial) {
        CALL(local_poly_partial_slope_factors, GET(LOCAL_POLY), precision(in), &factors, &count);
    } else {
        CALL(local_poly_slope_factors, GET(LOCAL_POLY), precision(in), &factors, &count);
    }
    for (size_t i = 0; i < count; i++) adopt(in, LOCAL_POLY, factors[i].poly);
}

static void call_factors(script *in, uint8_t call)
{
    const bool is_adic = byte(in) % 2;
    const contact_factors *factors = GET(is_adic ? ADIC_FACTORS : FACTORS);
    const type use = is_adic ? INTEGRAL : BIVARIATE;
    const size_t index = index_below(in, 2);
    const contact_factor_info *info;
    const contact_cluster_orbit *orbits;
    switch (call) {
    case 0: CALL(factors_info, factors, &info, &in->out.count); break;
    case 1: CALL(factors_precision, factors, &in->out.integer); break;
    case 2: CALL(factors_separation, factors, &in->out.integer, &(int64_t){0}); break;
    case 3: CALL(factors_poly, factors, index, OUT(is_adic ? INTEGRAL : EQUATION)); break;
    case 4: CALL(factors_residue_field, factors, index, OUT(FIELD)); break;
    case 5: CALL(factors_discriminants, factors, &in->out.integers, &in->out.count); break;
    case 6: CALL(factors_lift, factors, number_from(in, 9), OUT(is_adic ? ADIC_FACTORS : FACTORS)); break;
    case 7: CALL(factors_valuations, factors, GET(use), GET(use), &in->out.integers, &in->out.count); break;
    case 8: CALL(factors_expansion, factors, index, GET(use), GET(use), precision(in), OUT(PUISEUX)); break;
    default: CALL(factors_clusters, factors, &orbits, &in->out.count);
    }
}

void call_local(script *in)
{
    const uint8_t call = byte(in) % 34;
    const contact_newton_point *vertices;
    switch (call) {
    case 0: CALL(newton_vertices, GET(NEWTON), &vertices, &in->out.count); break;
    case 1: CALL(newton_sum, GET(NEWTON), GET(NEWTON), OUT(NEWTON)); break;
    case 2: CALL(newton_product, GET(NEWTON), GET(NEWTON), OUT(NEWTON)); break;
    case 3: CALL(newton_quotient, GET(NEWTON), GET(NEWTON), OUT(NEWTON)); break;
    case 4: CALL(newton_remainder, GET(NEWTON), GET(NEWTON), OUT(NEWTON)); break;
    case 5: with_precisions(in); break;
    case 6: CALL(local_poly_with_model, GET(LOCAL_POLY), (int)index_below(in, 4), OUT(LOCAL_POLY)); break;
    case 7: CALL(local_poly_field, GET(LOCAL_POLY), OUT(LAURENT_FIELD)); break;
    case 8: CALL(local_poly_model, GET(LOCAL_POLY), &in->out.truth); break;
    case 9: CALL(local_poly_approximation, GET(LOCAL_POLY), OUT(EQUATION)); break;
    case 10: CALL(local_poly_precisions, GET(LOCAL_POLY), &in->out.integers, &in->out.count); break;
    case 11: CALL(local_poly_valuations, GET(LOCAL_POLY), &in->out.integers, &in->out.count); break;
    case 12: CALL(local_poly_diffused_digits, GET(LOCAL_POLY), &in->out.word); break;
    case 13: CALL(local_poly_add, GET(LOCAL_POLY), GET(LOCAL_POLY), precision(in), OUT(LOCAL_POLY)); break;
    case 14: CALL(local_poly_sub, GET(LOCAL_POLY), GET(LOCAL_POLY), precision(in), OUT(LOCAL_POLY)); break;
    case 15: CALL(local_poly_mul, GET(LOCAL_POLY), GET(LOCAL_POLY), precision(in), OUT(LOCAL_POLY)); break;
    case 16:
        CALL(local_poly_div_rem, GET(LOCAL_POLY), GET(LOCAL_POLY), precision(in), OUT(LOCAL_POLY), OUT(LOCAL_POLY));
        break;
    case 17: CALL(local_poly_polygon, GET(LOCAL_POLY), OUT(NEWTON)); break;
    case 18: slope_factors(in, false); break;
    case 19: slope_factors(in, true); break;
    case 20: CALL(local_poly_factor, GET(LOCAL_POLY), precision(in), OUT(FACTORS)); break;
    case 21: CALL(local_poly_is_irreducible, GET(LOCAL_POLY), &in->out.truth); break;
    case 22: CALL(puiseux_polys, GET(PUISEUX), OUT(UNIVARIATE), OUT(BIVARIATE), OUT(BIVARIATE)); break;
    case 23: CALL(puiseux_to_text, GET(PUISEUX), CHOOSE("b,x", "x", "a,a"), &in->out.text); break;
    default: call_factors(in, call - 24);
    }
}
