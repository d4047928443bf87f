// Towers, their series and arithmetic, and flattenings.
#include "script.h"

static void tower_from_polys(script *in)
{
    contact_poly *polys[] = {NULL, NULL};
    const size_t height = (byte(in) + 1u) % 3;
    for (size_t i = 0; i < height; i++) {
        if (byte(in) % 2) {
            polys[i] = GET(i == 0 ? EQUATION : IN_TOWER);
        } else {
            CALL(tower_poly, GET(TOWER), i + 1, &polys[i]);
        }
    }
    const contact_rational slopes[] = {ratio(in, 12), ratio(in, 3), ratio(in, 9)};
    CALL(tower_new, GET(FIELD), polys, height, slopes, (byte(in) + 1u) % 4, OUT(TOWER));
}

static void generalize(script *in)
{
    const int epsilons[] = {byte(in) % 3, byte(in) % 2, byte(in) % 2};
    CALL(tower_generalized, GET(TOWER), epsilons, (byte(in) + 2u) % 4, OUT(TOWER));
}

static void expand(script *in)
{
    contact_series *const *coefficients;
    size_t count;
    if (!CALL(arith_expand, GET(ARITH), GET(SERIES), GET(SERIES), &coefficients, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, SERIES, coefficients[i]);
}

static size_t level(script *in)
{
    return index_below(in, 3) + 1;
}

void call_towers(script *in)
{
    switch (byte(in) % 49) {
    case 0: tower_from_polys(in); break;
    case 1: generalize(in); break;
    case 2: CALL(tower_with_precision, GET(TOWER), ratio(in, 3), OUT(TOWER)); break;
    case 3: CALL(tower_precision, GET(TOWER), &in->out.ratio); break;
    case 4: CALL(tower_field, GET(TOWER), OUT(FIELD)); break;
    case 5: CALL(tower_height, GET(TOWER), &in->out.count); break;
    case 6: CALL(tower_degree, GET(TOWER), &in->out.word); break;
    case 7: CALL(tower_last_slope, GET(TOWER), &in->out.ratio); break;
    case 8: CALL(tower_level, GET(TOWER), level(in), &(contact_level){0}); break;
    case 9: CALL(tower_poly, GET(TOWER), level(in), OUT(IN_TOWER)); break;
    case 10: CALL(tower_is_regular, GET(TOWER), level(in), &in->out.truth); break;
    case 11: CALL(tower_is_separable, GET(TOWER), level(in), &in->out.truth); break;
    case 12: CALL(series_from_poly, GET(TOWER), GET(IN_TOWER), OUT(SERIES)); break;
    case 13: CALL(series_to_poly, GET(SERIES), OUT(IN_TOWER)); break;
    case 14: CALL(series_to_text, GET(SERIES), &in->out.text); break;
    case 15: CALL(series_tower, GET(SERIES), OUT(TOWER)); break;
    case 16: CALL(series_precision, GET(SERIES), &in->out.ratio); break;
    case 17: CALL(series_valuation, GET(SERIES), &in->out.ratio); break;
    case 18: CALL(series_degree, GET(SERIES), &in->out.integer); break;
    case 19: CALL(series_initial_form, GET(SERIES), OUT(SERIES)); break;
    case 20: CALL(series_initial_inverse, GET(SERIES), OUT(SERIES)); break;
    case 21: CALL(series_truncate, GET(SERIES), ratio(in, 3), OUT(SERIES)); break;
    case 22: CALL(series_add, GET(SERIES), GET(SERIES), OUT(SERIES)); break;
    case 23: CALL(series_sub, GET(SERIES), GET(SERIES), OUT(SERIES)); break;
    case 24: CALL(arith_tower, GET(ARITH), OUT(TOWER)); break;
    case 25: CALL(arith_with_delta, GET(ARITH), (uint64_t)number_from(in, 4), OUT(ARITH)); break;
    case 26: CALL(arith_with_expected_uses, GET(ARITH), (uint64_t)number_from(in, 4), OUT(ARITH)); break;
    case 27: {
        contact_series *const operands[] = {GET(SERIES), GET(SERIES)};
        CALL(arith_prepare, GET(ARITH), operands, byte(in) % 3, &in->out.truth);
        break;
    }
    case 28: CALL(arith_mul, GET(ARITH), GET(SERIES), GET(SERIES), OUT(SERIES)); break;
    case 29: CALL(arith_pow, GET(ARITH), GET(SERIES), number(in), OUT(SERIES)); break;
    case 30: CALL(arith_inverse, GET(ARITH), GET(SERIES), OUT(SERIES)); break;
    case 31: CALL(arith_div_rem, GET(ARITH), GET(SERIES), GET(SERIES), OUT(SERIES), OUT(SERIES)); break;
    case 32: CALL(arith_pre_inverse, GET(ARITH), GET(SERIES), OUT(SERIES)); break;
    case 33: expand(in); break;
    case 34: CALL(arith_to_plain, GET(ARITH), GET(SERIES), OUT(BIVARIATE)); break;
    case 35: CALL(arith_from_plain, GET(ARITH), GET(BIVARIATE), OUT(SERIES)); break;
    case 36: CALL(flattening_height, GET(FLATTENING), &in->out.count); break;
    case 37: CALL(flattening_defect, GET(FLATTENING), &in->out.ratio); break;
    case 38: CALL(flattening_level, GET(FLATTENING), level(in), &(contact_flat_level){0}); break;
    case 39: CALL(flattening_poly, GET(FLATTENING), level(in), OUT(IN_TOWER)); break;
    case 40: CALL(flattening_coordinate, GET(FLATTENING), level(in), OUT(IN_TOWER)); break;
    case 41: CALL(flat_series_to_series, GET(FLAT_SERIES), OUT(SERIES)); break;
    case 42: CALL(flat_series_precision, GET(FLAT_SERIES), &in->out.ratio); break;
    case 43: CALL(flat_series_add, GET(FLAT_SERIES), GET(FLAT_SERIES), OUT(FLAT_SERIES)); break;
    case 44: CALL(flat_series_sub, GET(FLAT_SERIES), GET(FLAT_SERIES), OUT(FLAT_SERIES)); break;
    case 45: CALL(flat_series_mul, GET(FLAT_SERIES), GET(FLAT_SERIES), OUT(FLAT_SERIES)); break;
    case 46: CALL(flat_series_div_rem, GET(FLAT_SERIES), GET(FLAT_SERIES), OUT(FLAT_SERIES), OUT(FLAT_SERIES)); break;
    case 47: CALL(flat_series_pre_inverse, GET(FLAT_SERIES), OUT(FLAT_SERIES)); break;
    default: CALL(factors_tower, GET(FACTORS), index_below(in, 2), ratio(in, 2), OUT(TOWER), &in->out.word);
    }
}
