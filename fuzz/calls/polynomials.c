// Polynomials, from flat arrays that need not be consistent, with their arithmetic and their factors.
#include "script.h"

#define MOST_TERMS 8
#define MOST_VARIABLES 4

// The arrays have their exact lengths, which the sizes of the numbers need not fit.
static void from_terms(script *in, type use)
{
    const size_t variables = (byte(in) + 2u) % (MOST_VARIABLES + 1);
    const size_t count = byte(in) % (MOST_TERMS + 1);
    const uint8_t form = byte(in);
    const bool has_words = form & 1;
    const bool has_sizes = (form & 6) == 6;
    const bool has_denominators = form & 8;
    int64_t exponents[MOST_VARIABLES * MOST_TERMS];
    int64_t numerator_sizes[MOST_TERMS];
    int64_t denominator_sizes[MOST_TERMS];
    uint64_t limbs[2 * MOST_TERMS];
    size_t limb_count = has_denominators ? 2 * count : count;
    if (has_sizes) limb_count = byte(in) % LENGTH(limbs);
    for (size_t i = 0; i < variables * count; i++) exponents[i] = number(in);
    for (size_t i = 0; i < count; i++) {
        numerator_sizes[i] = has_sizes ? number(in) : 1;
        denominator_sizes[i] = has_sizes ? number(in) : 1;
    }
    for (size_t i = 0; i < LENGTH(limbs); i++) limbs[i] = i < limb_count ? (uint64_t)number_from(in, 1) : 0;
    if (has_words) {
        const contact_word_terms terms = {variables, count, exponents, limbs};
        CALL(poly_from_word_terms, GET(FIELD), &terms, OUT(use));
    } else {
        const int64_t *denominators = has_denominators ? denominator_sizes : NULL;
        const contact_terms terms = {variables, count, exponents, numerator_sizes, denominators, limbs, limb_count};
        CALL(poly_from_terms, GET(FIELD), &terms, OUT(use));
    }
}

static void factor(script *in, type use)
{
    const contact_irreducible_factor *factors;
    size_t count;
    if (!CALL(poly_factor, GET(use), OUT(CONSTANT), &factors, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, use, factors[i].poly);
}

static void truncated(script *in, type use, bool is_inverse)
{
    const uint64_t orders[] = {(uint64_t)number_from(in, 4), (uint64_t)number_from(in, 3)};
    const size_t count = (byte(in) + 2u) % 3;
    if (is_inverse) {
        CALL(poly_inverse_truncated, GET(use), orders, count, OUT(use));
    } else {
        CALL(poly_mul_truncated, GET(use), GET(use), orders, count, OUT(use));
    }
}

static const char *names(script *in)
{
    return CHOOSE("x,y", "y", "", "x,y,z,t", "x,x", "a,y");
}

void call_polynomials(script *in)
{
    const uint8_t call = byte(in);
    const type use = (byte(in) + BIVARIATE) % POLY_TYPES;
    switch (call % 26) {
    case 0: CALL(poly_from_equation, GET(FIELD), names(in), CHOOSE("y^2 = x^3/(x + 1)", "y = 1"), OUT(EQUATION)); break;
    case 1: CALL(poly_quotient_from_text, GET(FIELD), names(in), "x/(y + 1)", OUT(use), OUT(use)); break;
    case 2: CALL(poly_to_text, GET(use), names(in), &in->out.text); break;
    case 3: {
        const int64_t weights[] = {number(in), number(in)};
        CALL(poly_to_text_by_weights, GET(use), names(in), weights, (byte(in) + 2u) % 3, &in->out.text);
        break;
    }
    case 4: CALL(poly_to_terms, GET(use), &(contact_terms){0}); break;
    case 5: CALL(poly_to_word_terms, GET(use), &(contact_word_terms){0}); break;
    case 6: CALL(poly_field, GET(use), OUT(FIELD)); break;
    case 7: CALL(poly_variables, GET(use), &in->out.count); break;
    case 8: CALL(poly_equal, GET(use), GET(use), &in->out.truth); break;
    case 9: CALL(poly_add, GET(use), GET(use), OUT(use)); break;
    case 10: CALL(poly_sub, GET(use), GET(use), OUT(use)); break;
    case 11: CALL(poly_mul, GET(use), GET(use), OUT(use)); break;
    case 12: CALL(poly_pow, GET(use), (uint64_t)number(in), OUT(use)); break;
    case 13: truncated(in, use, false); break;
    case 14: truncated(in, use, true); break;
    case 15: CALL(poly_div_exact, GET(use), GET(use), OUT(use)); break;
    case 16: CALL(poly_div_rem, GET(UNIVARIATE), GET(UNIVARIATE), OUT(UNIVARIATE), OUT(UNIVARIATE)); break;
    case 17: CALL(poly_div_rem_truncated, GET(use), GET(use), (uint64_t)number_from(in, 4), OUT(use), OUT(use)); break;
    case 18: factor(in, use); break;
    case 19: CALL(poly_gcd, GET(use), GET(use), OUT(use)); break;
    case 20: CALL(poly_resultant, GET(UNIVARIATE), GET(UNIVARIATE), OUT(CONSTANT)); break;
    case 21: CALL(poly_discriminant, GET(use), OUT(ABSCISSA)); break;
    default: from_terms(in, use);
    }
}
