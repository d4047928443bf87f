// Number fields with their primes, and extensions of Q_p.
#include "script.h"

static void maximal_order(script *in)
{
    const contact_field *const hints[] = {GET(FIELD), GET(FIELD)};
    CALL(poly_maximal_order, GET(INTEGRAL), hints, byte(in) % 3, OUT(BASIS));
}

static void okutsu_frame(script *in)
{
    contact_poly *const *keys;
    const contact_rational *slopes;
    size_t count;
    if (!CALL(factors_okutsu_frame, GET(ADIC_FACTORS), index_below(in, 2), &keys, &slopes, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, INTEGRAL, keys[i]);
}

static void relative_factors(script *in)
{
    contact_poly *const *factors;
    const contact_factor_info *info;
    size_t count;
    const int64_t precision = number_from(in, 4);
    if (!CALL(poly_p_adic_factors, GET(UNIVARIATE), GET(ADIC_FIELD), precision, &factors, &info, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, UNIVARIATE, factors[i]);
}

void call_numbers(script *in)
{
    switch (byte(in) % 11) {
    case 0: CALL(poly_p_maximal_basis, GET(INTEGRAL), GET(ADIC_FIELD), OUT(BASIS)); break;
    case 1: maximal_order(in); break;
    case 2: CALL(prime_data, GET(PRIME), &in->out.word, &(uint64_t){0}, OUT(INTEGRAL)); break;
    case 3: CALL(prime_residue_field, GET(PRIME), OUT(FIELD), OUT(INTEGRAL)); break;
    case 4: CALL(prime_valuation, GET(PRIME), GET(INTEGRAL), GET(INTEGRAL), &in->out.integer); break;
    case 5: CALL(prime_residue, GET(PRIME), GET(INTEGRAL), GET(INTEGRAL), OUT(ELEMENT)); break;
    case 6:
        CALL(factors_model, GET(ADIC_FACTORS), index_below(in, 2), number_from(in, 4), OUT(INTEGRAL), OUT(BIVARIATE),
             OUT(INTEGRAL), OUT(INTEGRAL));
        break;
    case 7:
        CALL(factors_ramification_polygon, GET(ADIC_FACTORS), index_below(in, 2), &in->out.integers, &in->out.count);
        break;
    case 8: okutsu_frame(in); break;
    case 9: relative_factors(in); break;
    default:
        CALL(poly_p_adic_isomorphism, GET(INTEGRAL), GET(INTEGRAL), GET(ADIC_FIELD), number_from(in, 4), OUT(INTEGRAL));
    }
}
