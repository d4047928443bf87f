// Power series, and the regions of their uniformization.
#include "script.h"

static void gcd(script *in)
{
    contact_power_series *coefficients[6];
    const size_t lengths[] = {(byte(in) + 2u) % 4, (byte(in) + 1u) % 4};
    contact_power_series *const *results;
    const size_t *result_lengths;
    for (size_t i = 0; i < lengths[0] + lengths[1]; i++) coefficients[i] = GET(POWER_SERIES);
    if (!CALL(power_series_gcd, coefficients, lengths, (byte(in) + 2u) % 3, &results, &result_lengths)) return;
    for (size_t i = 0; i < result_lengths[0]; i++) adopt(in, POWER_SERIES, results[i]);
}

static void coefficient(script *in)
{
    const uint64_t exponents[] = {(uint64_t)number(in), (uint64_t)number(in), (uint64_t)number(in)};
    CALL(power_series_coefficient, GET(POWER_SERIES), exponents, (byte(in) + 2u) % 4, OUT(CONSTANT));
}

// Expands the series of each step of a region. The first sample has one in the region 2.
static void expand_region(script *in)
{
    const contact_regions *regions = GET(REGIONS);
    const size_t index = (size_t)number_from(in, 2);
    const uint64_t order = (uint64_t)number_from(in, 3);
    contact_region region;
    if (!CALL(regions_get, regions, index, &region)) return;
    for (size_t i = 0; i < region.step_count; i++) {
        CALL(regions_expand, regions, index, region.steps[i].new_name, order, &in->out.text, &in->out.integers);
    }
}

void call_power_series(script *in)
{
    const type any = POWER_SERIES;
    switch (byte(in) % 21) {
    case 0: CALL(series_ring_define, GET(RING), definition_text(in), OUT(RING)); break;
    case 1: CALL(series_ring_with_name, GET(RING), CHOOSE("G", "F", "x", "sin", ""), GET(any), OUT(RING)); break;
    case 2: CALL(power_series_from_poly, GET(RING), GET(byte(in) % 2 ? EQUATION : BIVARIATE), OUT(any)); break;
    case 3: CALL(power_series_variables, GET(any), &in->out.count); break;
    case 4: CALL(power_series_add, GET(any), GET(any), OUT(any)); break;
    case 5: CALL(power_series_sub, GET(any), GET(any), OUT(any)); break;
    case 6: CALL(power_series_mul, GET(any), GET(any), OUT(any)); break;
    case 7: CALL(power_series_div, GET(any), GET(any), OUT(any)); break;
    case 8: CALL(power_series_pow, GET(any), ratio(in, 2), OUT(any)); break;
    case 9: CALL(power_series_pow_series, GET(any), GET(any), OUT(any)); break;
    case 10: CALL(power_series_apply, GET(any), (int)index_below(in, CONTACT_FUNCTION_SINHC + 1), OUT(any)); break;
    case 11: CALL(power_series_derivative, GET(any), index_below(in, 2), OUT(any)); break;
    case 12: CALL(power_series_at_zero, GET(any), index_below(in, 2), OUT(any)); break;
    case 13: CALL(power_series_expand, GET(any), (uint64_t)number_from(in, 4), OUT(BIVARIATE)); break;
    case 14: coefficient(in); break;
    case 15: CALL(power_series_is_zero, GET(any), (int)index_below(in, 3), &in->out.truth); break;
    case 16: CALL(power_series_first_term, GET(any), OUT(BIVARIATE)); break;
    case 17: CALL(power_series_witness_bound, GET(any), &(double){0}); break;
    case 18: gcd(in); break;
    case 19: CALL(regions_to_text, GET(REGIONS), index_below(in, 16), &in->out.text); break;
    default: expand_region(in);
    }
}
