// Divisors, and what is built on them.
#include "check.h"

static contact_curve *curve_of(contact_ctx *ctx, const char *field, const char *text)
{
    contact_curve *curve;
    OK(contact_curve_new(ctx, poly_of(ctx, field_of(ctx, field), "x,y", text), &curve));
    return curve;
}

static contact_divisor *divisor_of(contact_ctx *ctx, const contact_curve *curve, const char *text)
{
    contact_divisor *divisor;
    OK(contact_divisor_from_text(ctx, curve, "x,y", text, &divisor));
    return divisor;
}

static const char *divisor_text(contact_ctx *ctx, const contact_divisor *divisor)
{
    const char *text;
    OK(contact_divisor_to_text(ctx, divisor, "x,y", &text));
    return text;
}

static contact_curve_place *place_of(contact_ctx *ctx, const contact_curve *curve, const char *text)
{
    const contact_divisor_term *terms;
    size_t count;
    int64_t degree;
    OK(contact_divisor_terms(ctx, divisor_of(ctx, curve, text), &terms, &count, &degree));
    CHECK(count == 1 && terms[0].multiplicity == 1);
    return terms[0].place;
}

static contact_curve_function *function_of(contact_ctx *ctx, const contact_curve *curve, const char *top, const char *bottom)
{
    contact_field *q = field_of(ctx, "Q");
    contact_curve_function *function;
    OK(contact_curve_function_new(ctx, curve, poly_of(ctx, q, "x,y", top), poly_of(ctx, q, "x,y", bottom), &function));
    return function;
}

static const char *element_text(contact_ctx *ctx, const contact_element *element)
{
    contact_poly *constant;
    OK(contact_element_to_poly(ctx, element, &constant));
    return text_of(ctx, constant, "");
}

static void divisors(contact_ctx *ctx)
{
    contact_curve *klein = curve_of(ctx, "Q", "x^3*y + y^3 + x");
    contact_divisor *canonical, *of_x, *origin, *sum, *gcd, *lcm;
    const contact_divisor_term *terms;
    const contact_span *spans;
    size_t count;
    uint64_t dimension;
    int64_t degree;
    int equal;
    OK(contact_divisor_canonical(ctx, klein, &canonical));
    OK(contact_divisor_of_function(ctx, function_of(ctx, klein, "x", "1"), &of_x));
    SAME_TEXT(divisor_text(ctx, of_x), "3*(0, 0) - (inf, 0) - 2*(inf, inf)");
    OK(contact_divisor_of_place(ctx, place_of(ctx, klein, "(0, 0)"), &origin));
    OK(contact_divisor_add_multiple(ctx, NULL, 3, origin, &sum));
    OK(contact_divisor_gcd_lcm(ctx, of_x, origin, &gcd, &lcm));
    OK(contact_divisor_equal(ctx, lcm, sum, &equal));
    CHECK(equal);

    OK(contact_divisor_add_multiple(ctx, canonical, -1, origin, &sum));
    OK(contact_divisor_riemann_roch(ctx, sum, &spans, &count, &dimension));
    CHECK(dimension == 2 && count == 2 && spans[0].count == 1);
    OK(contact_divisor_differentials(ctx, divisor_of(ctx, klein, "0"), &spans, &count, &dimension));
    CHECK(dimension == 3);
    contact_divisor *huge = divisor_of(ctx, klein, "2^70*(0, 0)");
    REFUSED(contact_divisor_terms(ctx, huge, &terms, &count, &degree), CONTACT_LIMIT, "2^63");
    REFUSED(contact_divisor_riemann_roch(ctx, huge, &spans, &count, &dimension), CONTACT_LIMIT, "2^32");
    REFUSED(contact_divisor_from_text(ctx, klein, "x,y", "3*", &sum), CONTACT_SYNTAX, "expected");
    REFUSED(contact_divisor_from_text(ctx, klein, "x,y", "inf", &sum), CONTACT_INVALID, "several places");
}

static void differentials(contact_ctx *ctx)
{
    contact_curve *curve = curve_of(ctx, "Q", "y^2 - x^5 + x");
    contact_curve_place *origin = place_of(ctx, curve, "(0, 0)");
    contact_curve_function *y = function_of(ctx, curve, "y", "1"), *inverse = function_of(ctx, curve, "1", "x");
    contact_divisor *weierstrass;
    contact_poly *series, *const *adjoints;
    contact_element *residue;
    const uint64_t *gaps;
    size_t count;
    OK(contact_curve_gaps(ctx, curve, &gaps, &count));
    CHECK(count == 2 && gaps[1] == 2);
    OK(contact_curve_place_gaps(ctx, origin, &gaps, &count));
    CHECK(count == 2 && gaps[1] == 3);
    OK(contact_curve_weierstrass(ctx, curve, &weierstrass));
    SAME_TEXT(divisor_text(ctx, weierstrass), "(1, 0) + (0, 0) + (-1, 0) + place(x^2 + 1, y) + (inf, inf)");
    OK(contact_curve_place_expansion_in(ctx, origin, y, inverse, 7, &series));
    SAME_TEXT(text_of(ctx, series, "T"), "T^6 - T^(-2)");
    OK(contact_curve_place_residue(ctx, origin, inverse, &residue));
    SAME_TEXT(element_text(ctx, residue), "2");
    OK(contact_curve_adjoints(ctx, curve, -1, &adjoints, &count));
    CHECK(count == 2);
    SAME_TEXT(text_of(ctx, adjoints[1], "x,y"), "x");

    contact_parametrization found;
    REFUSED(contact_curve_parametrize(ctx, curve, NULL, &found), CONTACT_INVALID, "genus 2");
    OK(contact_curve_parametrize(ctx, curve_of(ctx, "Q", "y^2 - x^3"), NULL, &found));
    CHECK(!found.extension);
    SAME_TEXT(text_of(ctx, found.y_numerator, "t"), "t^3");
    OK(contact_curve_parametrize(ctx, curve_of(ctx, "Q", "x^2 + y^2 + 1"), NULL, &found));
    CHECK(found.extension);
}

static void codes(contact_ctx *ctx)
{
    contact_curve *hermitian = curve_of(ctx, "GF(4)", "y^2 + y - x^3");
    contact_code *code, *dual;
    contact_curve_place *const *places;
    contact_element *entry;
    const uint64_t *entries;
    size_t length, dimension;
    OK(contact_code_new(ctx, divisor_of(ctx, hermitian, "3*inf"), NULL, &code));
    OK(contact_code_dual(ctx, code, &dual));
    OK(contact_code_size(ctx, dual, &length, &dimension));
    CHECK(length == 8 && dimension == 5);
    OK(contact_code_places(ctx, code, &places, &length));
    OK(contact_code_generator(ctx, code, &entries));
    OK(contact_code_entry(ctx, code, 1, 7, &entry));
    CHECK(length == 8 && entries[0] == 1 && entries[8] == 0 && entries[15] == 3);
    SAME_TEXT(element_text(ctx, entry), "a + 1");
    REFUSED(contact_code_entry(ctx, code, 3, 0, &entry), CONTACT_INVALID, "3 rows");
}

static void classes(contact_ctx *ctx)
{
    contact_curve *klein = curve_of(ctx, "GF(2)", "x^3*y + y^3 + x");
    contact_class *point, *multiple, *sum;
    contact_divisor *reduced;
    contact_poly *order, *l_polynomial;
    const uint64_t two_to_64[] = {0, 1};
    uint64_t points;
    int is_zero;
    OK(contact_class_new(ctx, divisor_of(ctx, klein, "(0, 0) - (inf, 0)"), &point));
    OK(contact_class_mul_limbs(ctx, point, two_to_64, 2, &multiple));
    OK(contact_class_mul(ctx, point, -2, &sum));
    OK(contact_class_add(ctx, sum, multiple, &sum));
    OK(contact_class_is_zero(ctx, sum, &is_zero));
    CHECK(is_zero);
    OK(contact_class_reduced(ctx, point, place_of(ctx, klein, "(inf, 0)"), &reduced));
    SAME_TEXT(divisor_text(ctx, reduced), "(0, 0)");
    OK(contact_class_divisor(ctx, point, &reduced));
    OK(contact_class_new(ctx, reduced, &sum));
    OK(contact_class_reduced(ctx, sum, place_of(ctx, klein, "(inf, 0)"), &reduced));
    SAME_TEXT(divisor_text(ctx, reduced), "(0, 0)");
    OK(contact_class_order(ctx, point, &order));
    SAME_TEXT(text_of(ctx, order, ""), "7");
    OK(contact_curve_count_points(ctx, klein, 3, &points));
    CHECK(points == 24);
    OK(contact_curve_zeta(ctx, klein, &l_polynomial, &order));
    SAME_TEXT(text_of(ctx, l_polynomial, "T"), "8*T^6 + 5*T^3 + 1");
    SAME_TEXT(text_of(ctx, order, ""), "14");
    REFUSED(contact_curve_count_points(ctx, klein, 25, &points), CONTACT_LIMIT, "2^24");

    OK(contact_class_new(ctx, divisor_of(ctx, curve_of(ctx, "Q", "y^2 + y - x^3 + x"), "(0, 0) - inf"), &point));
    OK(contact_class_order(ctx, point, &order));
    CHECK(!order);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    divisors(ctx);
    differentials(ctx);
    codes(ctx);
    classes(ctx);
    return contact_ctx_free(ctx);
}
