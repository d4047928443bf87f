// Divisors, their spaces, codes and classes, and what else a function field has.
#include "script.h"

static void terms(script *in)
{
    const contact_divisor_term *terms;
    size_t count;
    if (!CALL(divisor_terms, GET(DIVISOR), &terms, &count, &in->out.integer)) return;
    for (size_t i = 0; i < count; i++) adopt(in, PLACE, terms[i].place);
}

static void space(script *in, bool of_differentials)
{
    const contact_span *spans;
    size_t count = 0;
    if (of_differentials) {
        CALL(divisor_differentials, GET(DIVISOR), &spans, &count, &in->out.word);
    } else {
        CALL(divisor_riemann_roch, GET(DIVISOR), &spans, &count, &in->out.word);
    }
    for (size_t i = 0; i < count; i++) adopt(in, FUNCTION, spans[i].function);
}

static void parametrize(script *in)
{
    contact_parametrization found;
    if (CALL(curve_parametrize, GET(CURVE), OPTIONAL(PLACE), &found)) adopt(in, FUNCTION, found.parameter);
}

static void long_multiple(script *in)
{
    const uint64_t limbs[] = {(uint64_t)number(in), (uint64_t)number(in)};
    CALL(class_mul_limbs, GET(CLASS), limbs, byte(in) % 3, OUT(CLASS));
}

void call_divisors(script *in)
{
    contact_poly *const *adjoints;
    contact_curve_place *const *places;
    switch (byte(in) % 31) {
    case 0: CALL(divisor_to_text, GET(DIVISOR), CHOOSE("x,y", "x", "x,y,z", "", "a,K"), &in->out.text); break;
    case 1: CALL(divisor_of_place, GET(PLACE), OUT(DIVISOR)); break;
    case 2: CALL(divisor_of_function, GET(FUNCTION), OUT(DIVISOR)); break;
    case 3: CALL(divisor_canonical, GET(CURVE), OUT(DIVISOR)); break;
    case 4: CALL(divisor_add_multiple, GET(DIVISOR), number(in), GET(DIVISOR), OUT(DIVISOR)); break;
    case 5: CALL(divisor_gcd_lcm, GET(DIVISOR), GET(DIVISOR), OUT(DIVISOR), OUT(DIVISOR)); break;
    case 6: CALL(divisor_equal, GET(DIVISOR), GET(DIVISOR), &in->out.truth); break;
    case 7: terms(in); break;
    case 8: space(in, false); break;
    case 9: space(in, true); break;
    case 10: CALL(curve_gaps, GET(CURVE), &in->out.words, &in->out.count); break;
    case 11: CALL(curve_place_gaps, GET(PLACE), &in->out.words, &in->out.count); break;
    case 12: CALL(curve_weierstrass, GET(CURVE), OUT(DIVISOR)); break;
    case 13: CALL(curve_adjoints, GET(CURVE), number(in), &adjoints, &in->out.count); break;
    case 14: parametrize(in); break;
    case 15: CALL(code_new, GET(DIVISOR), OPTIONAL(DIVISOR), OUT(CODE)); break;
    case 16: CALL(code_dual, GET(CODE), OUT(CODE)); break;
    case 17: CALL(code_size, GET(CODE), &in->out.count, &(size_t){0}); break;
    case 18: CALL(code_places, GET(CODE), &places, &in->out.count); break;
    case 19: CALL(code_generator, GET(CODE), &in->out.words); break;
    case 20: CALL(code_entry, GET(CODE), index_below(in, 4), index_below(in, 4), OUT(ELEMENT)); break;
    case 21: CALL(class_new, GET(DIVISOR), OUT(CLASS)); break;
    case 22: CALL(class_add, GET(CLASS), GET(CLASS), OUT(CLASS)); break;
    case 23: CALL(class_mul, GET(CLASS), number(in), OUT(CLASS)); break;
    case 24: long_multiple(in); break;
    case 25: CALL(class_is_zero, GET(CLASS), &in->out.truth); break;
    case 26: CALL(class_divisor, GET(CLASS), OUT(DIVISOR)); break;
    case 27: CALL(class_reduced, GET(CLASS), GET(PLACE), OUT(DIVISOR)); break;
    case 28: CALL(class_order, GET(CLASS), OUT(CONSTANT)); break;
    case 29: CALL(curve_count_points, GET(CURVE), (size_t)number_from(in, 1), &in->out.word); break;
    default: CALL(curve_zeta, GET(CURVE), OUT(INTEGRAL), OUT(CONSTANT));
    }
}
