// A small job of each capability, for the sweeps. A job returns the first status that is not CONTACT_OK.
#ifndef JOBS_H
#define JOBS_H

#include "check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define TRY(name, ...) do { const contact_status s = contact_##name(ctx, __VA_ARGS__); if (s != CONTACT_OK) return s; } while (0)

typedef contact_status job(contact_ctx *ctx);

static const char CURVE[] = "((y^2 - x^3)^2 - x^5*y)*(y^2 - 2*x^2 - x^5) + x^13";

// A polynomial over a named field.
#define READ(name, names, text, poly) do { contact_field *k; TRY(field_from_text, name, &k); TRY(poly_from_text, k, names, text, poly); } while (0)

static inline contact_status towers(contact_ctx *ctx)
{
    contact_field *field;
    contact_tower *tower;
    contact_arith *arith;
    contact_series *a, *b, *c;
    const contact_rational slope = ratio(7, 1);
    TRY(field_from_text, "GF(32003)", &field);
    TRY(tower_from_text, field, "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2", &slope, 1, &tower);
    TRY(series_from_text, tower, "phi4^2 + z^2*phi3*phi4*(1 + z + phi1)^9", &a);
    TRY(series_from_text, tower, "phi4 + z^8*(1 + phi1 + z)^5*phi2", &b);
    for (int method = CONTACT_METHOD_ELEMENTARY; method <= CONTACT_METHOD_FLATTENED; method++) {
        TRY(arith_new, tower, ratio(8, 1), method, &arith);
        TRY(arith_mul, arith, a, b, &c);
        TRY(arith_div_rem, arith, a, b, &c, &c);
    }
    return CONTACT_OK;
}

static inline contact_status p_adic_factors(contact_ctx *ctx)
{
    contact_local_field *field;
    contact_local_poly *f;
    contact_factors *factors;
    const contact_slope_factor *slopes;
    size_t count;
    TRY(local_field_from_text, "Qp(2)", &field);
    TRY(local_poly_from_text, field, "y", "((y^2 - 2)^2 + 32*y)*(y^3 + y + 1)*(y - 4) + 2^20", &f);
    TRY(local_poly_slope_factors, f, 60, &slopes, &count);
    return contact_local_poly_factor(ctx, f, 60, &factors);
}

static inline contact_status branches(contact_ctx *ctx)
{
    contact_poly *f;
    contact_factors *factors;
    contact_puiseux *series;
    contact_invariants point;
    READ("Q", "x,y", CURVE, &f);
    TRY(poly_factor_local, f, 10, &factors);
    TRY(factors_puiseux, factors, 0, 6, &series);
    return contact_poly_invariants(ctx, f, &point);
}

static inline contact_status resolutions(contact_ctx *ctx)
{
    contact_field *field;
    contact_poly *f, *p, *q, *ideal[2];
    const contact_exceptional_divisor *divisors;
    uint64_t tjurina;
    size_t count;
    TRY(field_from_text, "GF(7)", &field);
    TRY(poly_from_equation, field, "x,y", "(y^2 - (x^2 + 1)^3)^2 = (x^2 + 1)^6*y/(x^3 + x)", &f);
    TRY(poly_from_text, field, "x,y", "y + x^2 + 1", &ideal[0]);
    TRY(poly_from_text, field, "x,y", "y", &ideal[1]);
    TRY(poly_point_of_ideal, (const contact_poly *const *)ideal, 2, &p, &q);
    TRY(poly_germ, f, p, q, &f);
    TRY(poly_tjurina, f, &tjurina);
    return contact_poly_resolution(ctx, f, &divisors, &count);
}

static inline contact_status curves(contact_ctx *ctx)
{
    contact_poly *f;
    contact_curve *curve;
    contact_basis *basis;
    const contact_singularity *points;
    const contact_place *places;
    uint64_t genus, degree;
    size_t count;
    READ("GF(11)", "x,y", CURVE, &f);
    TRY(curve_new, f, &curve);
    TRY(curve_genus, curve, &genus, &degree);
    TRY(curve_singularities, curve, &points, &count);
    TRY(curve_places, curve, 1, &places, &count);
    for (int algorithm = 0; algorithm < 4; algorithm++) TRY(curve_integral_basis, curve, algorithm, &basis);
    return CONTACT_OK;
}

static inline contact_status functions_at_places(contact_ctx *ctx)
{
    contact_poly *f, *numerator, *denominator, *series;
    contact_curve *curve;
    contact_curve_function *function;
    contact_curve_place *const *places;
    contact_element *value;
    int64_t valuation;
    size_t count;
    READ("GF(2)", "x,y", CURVE, &f);
    READ("GF(2)", "x,y", "y^2 + x^3", &numerator);
    READ("GF(2)", "x,y", "x*y + x^3", &denominator);
    TRY(curve_new, f, &curve);
    TRY(curve_function_new, curve, numerator, denominator, &function);
    TRY(curve_function_pow, function, 3, &function);
    TRY(curve_places_above, curve, NULL, &places, &count);
    for (size_t i = 0; i < count; i++) {
        TRY(curve_place_valuation, places[i], function, &valuation);
        TRY(curve_place_value, places[i], function, &value);
        TRY(curve_place_expansion, places[i], function, valuation + 40, &series);
    }
    return CONTACT_OK;
}

static inline contact_status function_fields(contact_ctx *ctx)
{
    contact_poly *f, *order;
    contact_curve *curve;
    contact_divisor *divisor;
    contact_code *code;
    contact_class *point;
    READ("GF(5)", "x,y", "y^3 + x*y + x^4 + x + 1", &f);
    TRY(curve_new, f, &curve);
    TRY(curve_weierstrass, curve, &divisor);
    TRY(divisor_from_text, curve, "x,y", "K + 3*(0, 4) + div(y - x)", &divisor);
    TRY(code_new, divisor, NULL, &code);
    TRY(divisor_from_text, curve, "x,y", "100*((0, 4) - inf)", &divisor);
    TRY(class_new, divisor, &point);
    return contact_class_order(ctx, point, &order);
}

static inline contact_status number_fields(contact_ctx *ctx)
{
    contact_poly *f, *root;
    contact_local_field *field;
    contact_local_poly *local;
    contact_factors *factors;
    contact_basis *basis;
    contact_prime *const *primes;
    const contact_cluster_orbit *orbits;
    size_t count;
    READ("Q", "y", "y^4 - 48*(1000003*1000033)^4", &f);
    TRY(local_field_p_adic, 2, &field);
    TRY(poly_primes_above, f, field, &primes, &count);
    TRY(poly_maximal_order, f, NULL, 0, &basis);
    TRY(poly_p_adic_isomorphism, f, f, field, 10, &root);
    TRY(local_poly_from_text, field, "y", "(y^8 - 2)*(y^2 + 1)", &local);
    TRY(local_poly_factor, local, 0, &factors);
    return contact_factors_clusters(ctx, factors, &orbits, &count);
}

static inline contact_status global_factors(contact_ctx *ctx)
{
    contact_poly *f, *unit;
    const contact_irreducible_factor *factors;
    size_t count;
    READ("Q[a]/(a^2 - 2)", "x", "(x^8 + 1)*(x^5 - a)", &f);
    return contact_poly_factor(ctx, f, &unit, &factors, &count);
}

static inline contact_status power_series(contact_ctx *ctx)
{
    contact_field *q;
    contact_series_ring *ring;
    contact_power_series *f;
    contact_regions *regions;
    size_t count;
    int is_zero;
    TRY(field_rationals, &q);
    TRY(series_ring_new, q, "x,y,z", &ring);
    TRY(power_series_from_text, ring, "atan(x) + atan(y) - atan((x + y)/(1 - x*y))", &f);
    TRY(power_series_is_zero, f, CONTACT_ZERO_TEST_AUTO, &is_zero);
    TRY(power_series_from_text, ring, "log(sinc(x + y))/z - 1/sin(z)", &f);
    TRY(power_series_is_zero, f, CONTACT_ZERO_TEST_AUTO, &is_zero);
    TRY(power_series_from_text, ring, "z^3 + x*z + sin(y)", &f);
    return contact_series_ring_uniformize(ctx, ring, &f, 1, 0, &regions, &count);
}

static inline contact_status operations(contact_ctx *ctx)
{
    contact_result *result;
    const contact_value *value;
    contact_value arguments[2];
    memset(arguments, 0, sizeof arguments);
    arguments[0].kind = arguments[1].kind = CONTACT_VALUE_TEXT;
    arguments[0].key = "field";
    arguments[0].text = "GF(64)";
    arguments[1].key = "f";
    arguments[1].text = "x^3*y + y^3 + x";
    return contact_run(ctx, "places", arguments, 2, "places.[x, y]", &result, &value);
}

static job *const JOBS[] = {towers, p_adic_factors, branches, resolutions, curves, functions_at_places, function_fields,
                            number_fields, global_factors, power_series, operations};

#endif
