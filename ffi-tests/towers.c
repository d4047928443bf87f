// Towers, series and their arithmetic. The answers follow from phi1^2 = z + phi2.
#include "check.h"

static void description(contact_ctx *ctx)
{
    contact_field *field = field_of(ctx, "GF(2)");
    contact_poly *polys[] = {poly_of(ctx, field, "z,x", "x^3 + z"), poly_of(ctx, field, "z,x,y", "y^2 + z^2*x")};
    contact_poly *poly;
    const contact_rational slopes[] = {{-2, -6}, {7, 6}, {1, 0}};
    contact_tower *tower, *other;
    OK(contact_tower_new(ctx, field, polys, 2, slopes, 3, &tower));

    size_t height;
    uint64_t degree;
    contact_rational value;
    contact_level level;
    int first, second;
    OK(contact_tower_height(ctx, tower, &height));
    OK(contact_tower_degree(ctx, tower, &degree));
    OK(contact_tower_last_slope(ctx, tower, &value));
    CHECK(height == 2 && degree == 6 && is(value, 1, 0));
    OK(contact_tower_level(ctx, tower, 1, &level));
    CHECK(level.degree == 3 && is(level.slope, 1, 3) && level.ramification == 3 && is(level.gap, 1, 6));
    CHECK(level.epsilon == 1);
    OK(contact_tower_is_separable(ctx, tower, 1, &first));
    OK(contact_tower_is_separable(ctx, tower, 2, &second));
    CHECK(first == 1 && second == 0);
    OK(contact_tower_is_regular(ctx, tower, 2, &second));
    CHECK(second == 1);
    OK(contact_tower_poly(ctx, tower, 2, &poly));
    SAME_TEXT(text_of(ctx, poly, "z,a,b,c"), "b^2 + z^2*a");
    OK(contact_tower_field(ctx, tower, &field));
    SAME_TEXT(text_of(ctx, poly_of(ctx, field, "", "3"), ""), "1");

    const int epsilons[] = {0, 1};
    OK(contact_tower_generalized(ctx, tower, epsilons, 2, &other));
    SAME_TEXT(series_text(ctx, series_of(ctx, other, "phi1^3")), "z");
    OK(contact_tower_precision(ctx, tower, &value));
    CHECK(is(value, 1, 0));
    OK(contact_tower_with_precision(ctx, tower, ratio(2, 1), &other));
    OK(contact_tower_precision(ctx, other, &value));
    CHECK(is(value, 2, 1));
}

static void series(contact_ctx *ctx)
{
    contact_tower *tower = tower_of(ctx, "Q", "phi1^2 - z", ratio(3, 2));
    contact_series *a, *b;
    contact_poly *poly = poly_of(ctx, field_of(ctx, "Q"), "z,x", "2*x^3");
    OK(contact_series_from_poly(ctx, tower, poly, &a));
    OK(contact_free(ctx, tower));
    OK(contact_series_tower(ctx, a, &tower));
    OK(contact_series_to_poly(ctx, a, &poly));
    SAME_TEXT(text_of(ctx, poly, "z,x,y"), "2*x*y + 2*z*x");

    contact_rational value;
    int64_t degree;
    OK(contact_series_degree(ctx, a, &degree));
    OK(contact_series_valuation(ctx, a, &value));
    CHECK(degree == 1 && is(value, 3, 2));
    OK(contact_series_initial_form(ctx, a, &b));
    SAME_TEXT(series_text(ctx, b), "2*z*phi1");
    OK(contact_series_initial_inverse(ctx, a, &b));
    SAME_TEXT(series_text(ctx, b), "1/2*z^(-2)*phi1");
    OK(contact_series_truncate(ctx, a, ratio(2, 1), &b));
    OK(contact_series_add(ctx, b, series_of(ctx, tower, "1 + z^2"), &b));
    SAME_TEXT(series_text(ctx, b), "2*z*phi1 + 1");
    OK(contact_series_precision(ctx, b, &value));
    CHECK(is(value, 2, 1));
    OK(contact_series_sub(ctx, a, a, &b));
    OK(contact_series_degree(ctx, b, &degree));
    OK(contact_series_valuation(ctx, b, &value));
    CHECK(degree == -1 && is(value, 1, 0));
}

static void arithmetic(contact_ctx *ctx, int method)
{
    contact_tower *tower = tower_of(ctx, "Q", "phi1^2 - z", ratio(3, 2));
    contact_arith *arith = arith_of(ctx, tower, ratio(2, 1), method);
    contact_series *x = series_of(ctx, tower, "phi1"), *f = series_of(ctx, tower, "phi2 + z*phi1"), *a;
    int chosen;
    OK(contact_arith_prepare(ctx, arith, &f, 1, &chosen));
    CHECK(chosen != CONTACT_METHOD_AUTO && (chosen == method || method == CONTACT_METHOD_AUTO));
    OK(contact_arith_mul(ctx, arith, x, f, &a));
    SAME_TEXT(series_text(ctx, a), "phi1*phi2 + z*phi2 + z^2");
    OK(contact_arith_pow(ctx, arith, x, 4, &a));
    SAME_TEXT(series_text(ctx, a), "phi2^2 + 2*z*phi2 + z^2");
    OK(contact_arith_inverse(ctx, arith, series_of(ctx, tower, "1 - z"), &a));
    SAME_TEXT(series_text(ctx, a), "z + 1");
    OK(contact_arith_pre_inverse(ctx, arith, f, &a));
    SAME_TEXT(series_text(ctx, a), "phi2 - z*phi1 + z^2");

    contact_series *const *coefficients;
    size_t count;
    a = series_of(ctx, tower, "(phi2 + z*phi1)^2 + 5*z^2*(phi2 + z*phi1) + z^3*phi1");
    OK(contact_arith_expand(ctx, arith, a, f, &coefficients, &count));
    CHECK(count == 3);
    const char *expected[] = {"z^3*phi1", "5*z^2", "1"};
    for (size_t i = 0; i < count; i++) SAME_TEXT(series_text(ctx, coefficients[i]), expected[i]);

    contact_poly *plain;
    OK(contact_arith_to_plain(ctx, arith, f, &plain));
    SAME_TEXT(text_of(ctx, plain, "z,x"), "x^2 + z*x - z");
    OK(contact_arith_from_plain(ctx, arith, plain, &a));
    SAME_TEXT(series_text(ctx, a), "phi2 + z*phi1");
}

static void malformed_towers(contact_ctx *ctx)
{
    const struct {
        const char *text;
        contact_status status;
        const char *words;
    } cases[] = {
        {"2*phi1^2 - z", CONTACT_INVALID, "level 1: the polynomial is not monic"},
        {"phi1^2 - z; phi2^2 - z^2*phi1^3", CONTACT_INVALID, "level 2: the polynomial is not reduced"},
        {"phi1^2 - z*phi2; phi2^2 - z^5", CONTACT_INVALID, "level 1: the variable phi2"},
        {"phi1^2 - z^3; phi2^2 - z^6", CONTACT_INVALID, "slope"},
        {"phi1^2 - z; phi2^3", CONTACT_INVALID, "level 2: the slope"},
        {"phi1^2 - z; phi2^2 - (z", CONTACT_SYNTAX, "position 22: unbalanced bracket"},
    };
    contact_field *q = field_of(ctx, "Q");
    contact_tower *tower = NULL;
    contact_rational slope = {9, 1};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        REFUSED(contact_tower_from_text(ctx, q, cases[i].text, &slope, 1, &tower), cases[i].status, cases[i].words);
    REFUSED(contact_tower_from_text(ctx, q, "phi1 - z", NULL, 0, &tower), CONTACT_INVALID, "slopes");
    REFUSED(contact_tower_from_text(ctx, q, "phi1 - z", NULL, 1, &tower), CONTACT_NULL_ARGUMENT, "'slopes'");
    slope = ratio(0, 0);
    REFUSED(contact_tower_from_text(ctx, q, "phi1 - z", &slope, 1, &tower), CONTACT_INVALID, "denominator");
    slope = ratio(INT64_MIN, -1);
    REFUSED(contact_tower_from_text(ctx, q, "phi1 - z", &slope, 1, &tower), CONTACT_LIMIT, "limit");
    contact_poly *not_a_poly = (contact_poly *)q;
    REFUSED(contact_tower_new(ctx, q, &not_a_poly, 1, &slope, 1, &tower), CONTACT_BAD_HANDLE, "'polys'");
    CHECK(tower == NULL);
}

static void bad_operands(contact_ctx *ctx)
{
    contact_tower *tower = tower_of(ctx, "Q", "phi1^2 - z", ratio(3, 2)), *rough;
    contact_arith *arith = arith_of(ctx, tower, ratio(2, 1), CONTACT_METHOD_AUTO), *no_arith;
    contact_series *a = series_of(ctx, tower, "phi2^2"), *b, *out = NULL;
    contact_level level;
    REFUSED(contact_tower_level(ctx, tower, 0, &level), CONTACT_INVALID, "no level 0");
    REFUSED(contact_series_from_text(ctx, tower, "phi3", &out), CONTACT_SYNTAX, "position 1: unknown variable");
    REFUSED(contact_arith_new(ctx, tower, ratio(1, 0), 0, &no_arith), CONTACT_INVALID, "finite");
    REFUSED(contact_arith_new(ctx, tower, ratio(-1, 2), 0, &no_arith), CONTACT_INVALID, "positive");
    REFUSED(contact_arith_new(ctx, tower, ratio(1, 2), -1, &no_arith), CONTACT_INVALID, "method");
    REFUSED(contact_arith_mul(ctx, (contact_arith *)tower, a, a, &out), CONTACT_BAD_HANDLE, "not contact_arith");

    const char *unclustered[] = {"phi2 + z", "2*phi2", "phi1", "0"};
    for (int i = 0; i < 4; i++) {
        b = series_of(ctx, tower, unclustered[i]);
        REFUSED(contact_arith_div_rem(ctx, arith, a, b, &out, &out), CONTACT_INVALID, "not clustered");
        REFUSED(contact_arith_pre_inverse(ctx, arith, b, &out), CONTACT_INVALID, "not clustered");
    }
    for (int i = 0; i < 2; i++) {
        b = series_of(ctx, tower_of(ctx, i ? "Q" : "GF(5)", "phi1^2 + z", ratio(3, 2)), "phi2");
        REFUSED(contact_series_add(ctx, a, b, &out), CONTACT_INVALID, "two different towers");
        REFUSED(contact_arith_mul(ctx, arith, a, b, &out), CONTACT_INVALID, "two different towers");
    }

    OK(contact_tower_with_precision(ctx, tower, ratio(1, 1), &rough));
    REFUSED(contact_arith_new(ctx, rough, ratio(2, 1), 0, &no_arith), CONTACT_PRECISION, "2 is needed");
    OK(contact_series_truncate(ctx, a, ratio(4, 1), &b));
    REFUSED(contact_arith_mul(ctx, arith, a, b, &out), CONTACT_PRECISION, "2 is needed");
    CHECK(out == NULL);
    OK(contact_arith_mul(ctx, arith, a, a, &out));
    SAME_TEXT(series_text(ctx, out), "phi2^4");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    malformed_towers(ctx);
    bad_operands(ctx);
    description(ctx);
    series(ctx);
    arithmetic(ctx, CONTACT_METHOD_AUTO);
    arithmetic(ctx, CONTACT_METHOD_ELEMENTARY);
    arithmetic(ctx, CONTACT_METHOD_PLAIN);
    arithmetic(ctx, CONTACT_METHOD_FLATTENED);
    OK(contact_ctx_release(ctx, 0));
    CHECK(live_bytes(ctx) == 0);
    return contact_ctx_free(ctx);
}
