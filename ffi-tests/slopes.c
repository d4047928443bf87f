// Local fields, Newton functions, inexact polynomials and slope factors: answers, bad input and interruption.
#include "check.h"

#define EXACT INT64_MAX
#define SAME_NUMBERS(getter, poly, ...)                                                                     \
    do {                                                                                                    \
        const int64_t expected[] = {__VA_ARGS__}, *found;                                                   \
        size_t found_count;                                                                                 \
        OK(getter(ctx, poly, &found, &found_count));                                                        \
        CHECK(found_count * sizeof *found == sizeof expected && !memcmp(found, expected, sizeof expected)); \
    } while (0)

static contact_local_field *local_field_of(contact_ctx *ctx, const char *name)
{
    contact_local_field *field;
    OK(contact_local_field_from_text(ctx, name, &field));
    return field;
}

static const char *names_of(contact_ctx *ctx, const contact_local_field *field)
{
    size_t variables;
    OK(contact_local_field_variables(ctx, field, &variables));
    return variables == 1 ? "y" : "x,y";
}

static contact_local_poly *local_of(contact_ctx *ctx, const char *field_name, const char *text, int model)
{
    contact_local_field *field = local_field_of(ctx, field_name);
    contact_local_poly *poly;
    OK(contact_local_poly_from_text(ctx, field, names_of(ctx, field), text, &poly));
    if (model != CONTACT_MODEL_NEWTON) OK(contact_local_poly_with_model(ctx, poly, model, &poly));
    return poly;
}

static const char *digits_of(contact_ctx *ctx, const contact_local_poly *poly)
{
    contact_local_field *field;
    contact_poly *digits;
    OK(contact_local_poly_field(ctx, poly, &field));
    OK(contact_local_poly_approximation(ctx, poly, &digits));
    return text_of(ctx, digits, names_of(ctx, field));
}

// Each vertex as "abscissa:value ".
static const char *vertices_of(contact_ctx *ctx, const contact_newton *f)
{
    static char text[256];
    const contact_newton_point *vertices;
    size_t count;
    OK(contact_newton_vertices(ctx, f, &vertices, &count));
    char *end = text;
    *end = 0;
    for (size_t i = 0; i < count; i++) {
        double value = (double)vertices[i].value.numerator / (double)vertices[i].value.denominator;
        end += sprintf(end, "%d:%g ", (int)vertices[i].abscissa, value);
    }
    return text;
}

static void fields(contact_ctx *ctx)
{
    const uint64_t mersenne[] = {UINT64_MAX, INT64_MAX}, *limbs;
    contact_local_field *field;
    contact_field *coefficients;
    const char *text;
    size_t count;

    OK(contact_local_field_laurent(ctx, field_of(ctx, "GF(7)"), &field));
    OK(contact_local_field_to_text(ctx, field, &text));
    SAME_TEXT(text, "GF(7)((x))");
    OK(contact_local_field_p(ctx, field, &limbs, &count));
    CHECK(count == 0);

    OK(contact_local_field_p_adic_limbs(ctx, mersenne, 2, &field));
    OK(contact_local_field_p(ctx, field, &limbs, &count));
    CHECK(count == 2 && !memcmp(limbs, mersenne, sizeof mersenne));
    OK(contact_local_field_coefficients(ctx, field, &coefficients));
    OK(contact_field_to_text(ctx, coefficients, &text));
    SAME_TEXT(text, "Q");
    OK(contact_local_field_to_text(ctx, local_field_of(ctx, "Q_5"), &text));
    SAME_TEXT(text, "Qp(5)");

    REFUSED(contact_local_field_p_adic(ctx, 6, &field), CONTACT_INVALID, "prime");
    REFUSED(contact_local_field_p_adic_limbs(ctx, NULL, 0, &field), CONTACT_INVALID, "prime");
    REFUSED(contact_local_field_p_adic_limbs(ctx, NULL, 1, &field), CONTACT_NULL_ARGUMENT, "limbs");
    REFUSED(contact_local_field_from_text(ctx, "Qp", &field), CONTACT_SYNTAX, "unknown field");
    REFUSED(contact_local_field_to_text(ctx, (contact_local_field *)coefficients, &text), CONTACT_BAD_HANDLE, "type");
}

static void newton_functions(contact_ctx *ctx)
{
    const contact_newton_point points[] = {{3, {0, 1}}, {1, {9, 1}}, {0, {3, 2}}, {7, {1, 0}}};
    const contact_newton_point no_number = {0, {0, 0}}, far = {UINT64_MAX, {0, 1}}, high = {0, {INT64_MAX, 1}};
    const contact_newton_point *vertices;
    contact_local_poly *divisor = local_of(ctx, "Qp(5)", "5*y + 5", CONTACT_MODEL_NEWTON);
    contact_newton *f, *g, *result;
    size_t count;

    OK(contact_newton_hull(ctx, points, 4, &f));
    SAME_TEXT(vertices_of(ctx, f), "0:1.5 3:0 ");
    OK(contact_local_poly_polygon(ctx, divisor, &g));
    OK(contact_newton_sum(ctx, f, g, &result));
    SAME_TEXT(vertices_of(ctx, result), "0:1 3:0 ");
    OK(contact_newton_product(ctx, f, g, &result));
    SAME_TEXT(vertices_of(ctx, result), "0:2.5 3:1 4:1 ");
    OK(contact_newton_quotient(ctx, f, g, &result));
    SAME_TEXT(vertices_of(ctx, result), "0:-1 2:-1 ");
    OK(contact_newton_remainder(ctx, f, g, &result));
    SAME_TEXT(vertices_of(ctx, result), "0:0 ");

    OK(contact_newton_hull(ctx, NULL, 0, &g));
    SAME_TEXT(vertices_of(ctx, g), "");
    REFUSED(contact_newton_quotient(ctx, f, g, &result), CONTACT_INVALID, "zero");
    REFUSED(contact_newton_hull(ctx, &no_number, 1, &f), CONTACT_INVALID, "denominator");
    REFUSED(contact_newton_hull(ctx, &far, 1, &f), CONTACT_LIMIT, "2^48");
    OK(contact_newton_hull(ctx, &high, 1, &f));
    OK(contact_newton_product(ctx, f, f, &result));
    REFUSED(contact_newton_vertices(ctx, result, &vertices, &count), CONTACT_LIMIT, "does not fit");
}

static void arithmetic(contact_ctx *ctx)
{
    const int64_t precisions[] = {4, EXACT, 3};
    contact_poly *known = poly_of(ctx, field_of(ctx, "Q"), "x,y", "y^3 + x*y + x^2 + x^4");
    contact_local_poly *a, *b = local_of(ctx, "Q", "x*y + O(x^6)", CONTACT_MODEL_JAGGED), *result;
    int model;

    OK(contact_local_poly_new(ctx, local_field_of(ctx, "Q"), known, precisions, 3, &a));
    SAME_TEXT(digits_of(ctx, a), "y^3 + x*y + x^2");
    SAME_NUMBERS(contact_local_poly_precisions, a, 4, EXACT, 3, EXACT);
    OK(contact_local_poly_sub(ctx, a, b, 9, &result));
    SAME_TEXT(digits_of(ctx, result), "y^3 + x^2");
    OK(contact_local_poly_model(ctx, result, &model));
    CHECK(model == CONTACT_MODEL_NEWTON);

    OK(contact_local_poly_with_model(ctx, a, CONTACT_MODEL_JAGGED, &a));
    OK(contact_local_poly_add(ctx, a, b, 9, &result));
    SAME_TEXT(digits_of(ctx, result), "y^3 + 2*x*y + x^2");
    SAME_NUMBERS(contact_local_poly_precisions, result, 4, 9, 3, 9);
    OK(contact_local_poly_mul(ctx, a, b, 9, &result));
    SAME_TEXT(digits_of(ctx, result), "x*y^4 + x^2*y^2 + x^3*y");
    SAME_NUMBERS(contact_local_poly_precisions, result, 8, 5, 9, 4, 9);

    const int64_t *numbers;
    size_t count;
    OK(contact_local_poly_valuations(ctx, a, &numbers, &count));
    CHECK(count == 4 && numbers[0] == 2 && numbers[1] == 1 && numbers[2] == EXACT && numbers[3] == 0);
    OK(contact_local_poly_precisions(ctx, local_of(ctx, "Q", "0", CONTACT_MODEL_FLAT), &numbers, &count));
    CHECK(count == 0);
}

static void division(contact_ctx *ctx, int model)
{
    contact_local_poly *a = local_of(ctx, "Qp(5)", "y^3 + y + 1 + O(5^10)*(1 + y)^3", model);
    contact_local_poly *b = local_of(ctx, "Qp(5)", "5*y^2 + y + 5 + O(5^10)*(1 + y)^2", model), *quotient, *remainder;
    int64_t best = model == CONTACT_MODEL_FLAT ? 7 : 8;
    uint64_t of_quotient, of_remainder;
    int found;

    OK(contact_local_poly_div_rem(ctx, a, b, 10, &quotient, &remainder));
    SAME_TEXT(digits_of(ctx, quotient), "1/5*y - 1/25");
    SAME_TEXT(digits_of(ctx, remainder), "1/25*y + 6/5");
    SAME_NUMBERS(contact_local_poly_precisions, quotient, 7, best);
    SAME_NUMBERS(contact_local_poly_precisions, remainder, best, 7);
    OK(contact_local_poly_model(ctx, remainder, &found));
    OK(contact_local_poly_diffused_digits(ctx, quotient, &of_quotient));
    OK(contact_local_poly_diffused_digits(ctx, remainder, &of_remainder));
    CHECK(found == model && (of_quotient + of_remainder > 0) == (model == CONTACT_MODEL_LATTICE));
}

static void factors_outlive_their_polynomial(contact_ctx *ctx)
{
    contact_local_poly *f = local_of(ctx, "GF(7)", "3*y^2*(y^2 - x)*(x*y - 1)", CONTACT_MODEL_NEWTON);
    const contact_slope_factor *factors;
    size_t count;

    OK(contact_local_poly_slope_factors(ctx, f, 5, &factors, &count));
    CHECK(count == 3 && factors[0].degree == 2 && factors[1].degree == 2 && factors[2].degree == 1);
    CHECK(is(factors[0].valuation, 1, 0) && is(factors[1].valuation, 1, 2) && is(factors[2].valuation, -1, 1));
    contact_local_poly *last = factors[2].poly;
    OK(contact_free(ctx, f));
    SAME_TEXT(digits_of(ctx, last), "y + 6*x^(-1)");
    SAME_NUMBERS(contact_local_poly_precisions, last, 5, EXACT);
    OK(contact_local_poly_slope_factors(ctx, local_of(ctx, "Q", "x", CONTACT_MODEL_NEWTON), 5, &factors, &count));
    CHECK(count == 0);
}

static void bad_input(contact_ctx *ctx)
{
    const int64_t huge = INT64_MIN;
    contact_local_field *q5 = local_field_of(ctx, "Qp(5)");
    contact_poly *y = poly_of(ctx, field_of(ctx, "Q"), "y", "y"), *xy = poly_of(ctx, field_of(ctx, "Q"), "x,y", "y");
    contact_poly *modular = poly_of(ctx, field_of(ctx, "GF(5)"), "y", "y");
    contact_local_poly *zero = local_of(ctx, "Qp(5)", "0", CONTACT_MODEL_NEWTON), *result;
    contact_local_poly *rough = local_of(ctx, "Qp(5)", "y^2 + y + 5 + O(5^3)", CONTACT_MODEL_NEWTON);
    contact_local_poly *vague = local_of(ctx, "Qp(5)", "O(5)*y + 1", CONTACT_MODEL_NEWTON);
    contact_local_poly *other = local_of(ctx, "Qp(7)", "y", CONTACT_MODEL_NEWTON);
    const contact_slope_factor *factors;
    contact_newton *polygon;
    size_t count;

    REFUSED(contact_local_poly_new(ctx, q5, xy, NULL, 0, &result), CONTACT_INVALID, "variable");
    REFUSED(contact_local_poly_new(ctx, q5, modular, NULL, 0, &result), CONTACT_INVALID, "GF(5)");
    REFUSED(contact_local_poly_new(ctx, q5, y, NULL, 1, &result), CONTACT_NULL_ARGUMENT, "precisions");
    REFUSED(contact_local_poly_new(ctx, q5, y, &huge, 1, &result), CONTACT_LIMIT, "2^36");
    REFUSED(contact_local_poly_from_text(ctx, q5, "x,y", "y", &result), CONTACT_INVALID, "names");
    REFUSED(contact_local_poly_from_text(ctx, q5, "y", "y + O(3^4)", &result), CONTACT_INVALID, "power of the prime");
    REFUSED(contact_local_poly_from_text(ctx, q5, "y", "O(5)/y", &result), CONTACT_INVALID, "negative exponent");
    REFUSED(contact_local_poly_from_text(ctx, q5, "y", "y^100000000", &result), CONTACT_LIMIT, "degree");
    REFUSED(contact_local_poly_with_model(ctx, rough, 4, &result), CONTACT_INVALID, "no model");
    REFUSED(contact_local_poly_mul(ctx, rough, other, 5, &result), CONTACT_INVALID, "fields");
    REFUSED(contact_local_poly_add(ctx, rough, rough, INT64_MAX, &result), CONTACT_LIMIT, "2^36");
    REFUSED(contact_local_poly_div_rem(ctx, rough, zero, 5, &result, &result), CONTACT_INVALID, "zero");
    REFUSED(contact_local_poly_div_rem(ctx, rough, vague, 5, &result, &result), CONTACT_PRECISION, "degree");
    REFUSED(contact_local_poly_polygon(ctx, zero, &polygon), CONTACT_INVALID, "zero");
    REFUSED(contact_local_poly_polygon(ctx, vague, &polygon), CONTACT_PRECISION, "coefficient of degree 1");
    REFUSED(contact_local_poly_slope_factors(ctx, rough, 5, &factors, &count), CONTACT_PRECISION, "2 more");
    REFUSED(contact_local_poly_slope_factors(ctx, rough, 2, &factors, NULL), CONTACT_NULL_ARGUMENT, "output");
    REFUSED(contact_local_poly_partial_slope_factors(ctx, vague, 5, &factors, &count), CONTACT_PRECISION, "polygon");
}

// The k-th poll stops the factorization, for every k. `middle` is the second of its three factors.
static void interrupt_everywhere(contact_ctx *ctx, const contact_local_poly *f, const char *middle, uint64_t interval)
{
    const contact_slope_factor *factors = NULL;
    size_t before = live_bytes(ctx), count = 0;
    uint64_t mark = mark_of(ctx);
    long polls = 0;
    OK(contact_ctx_set_poll_interval(ctx, interval));
    for (;; polls++) {
        long left = polls + 1;
        OK(contact_ctx_set_interrupt(ctx, count_down, &left));
        contact_status status = contact_local_poly_slope_factors(ctx, f, 12, &factors, &count);
        OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
        CHECK(status == (left == 0 ? CONTACT_INTERRUPTED : CONTACT_OK));
        if (status == CONTACT_OK) break;
        CHECK(!factors && count == 0 && live_bytes(ctx) == before);
    }
    CHECK(polls >= 5 && count == 3);
    SAME_TEXT(digits_of(ctx, factors[1].poly), middle);
    OK(contact_ctx_release(ctx, mark));
    CHECK(live_bytes(ctx) == before);
}

int main(void)
{
    const char *series = "(y - x^2)*(y^2 + 2*x)*(y + 1 + x) + O(x^20)*y";
    const char *p_adic = "(y - 25)*(y^2 + 10)*(y + 6) + O(5^20)*y";
    contact_ctx *ctx = contact_ctx_new();
    fields(ctx);
    newton_functions(ctx);
    arithmetic(ctx);
    for (int model = CONTACT_MODEL_FLAT; model <= CONTACT_MODEL_LATTICE; model++) division(ctx, model);
    factors_outlive_their_polynomial(ctx);
    bad_input(ctx);
    // With words, every report of work is a poll. Larger numbers are slower, and get fewer.
    interrupt_everywhere(ctx, local_of(ctx, "GF(2^31-1)", series, CONTACT_MODEL_NEWTON), "y^2 + 2*x", 1);
    interrupt_everywhere(ctx, local_of(ctx, "Q", series, CONTACT_MODEL_JAGGED), "y^2 + 2*x", 3000);
    interrupt_everywhere(ctx, local_of(ctx, "Qp(5)", p_adic, CONTACT_MODEL_LATTICE), "y^2 + 10", 300);
    OK(contact_ctx_release(ctx, 0));
    CHECK(live_bytes(ctx) == 0);
    return contact_ctx_free(ctx);
}
