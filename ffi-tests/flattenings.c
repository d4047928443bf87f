// Flattenings and flat series. Their arithmetic is held against the elementary method.
#include "check.h"

#define NAMES "z,phi1,phi2,phi3,phi4"

struct example {
    const char *field, *tower;
    contact_rational last_slope, rho;
    uint64_t delta;
    // b is clustered.
    const char *a, *b;
};

static const struct example SECOND_TYPE = {
    "Q", "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2", {11, 2}, {1, 1}, 4,
    "phi4^2 + 3*z^3*phi3*phi4 + z^7*phi2*phi3", "phi4 + z^3*phi3 - 2*z^6",
};

// Example 4.6 of "Contact arithmetic", by van der Hoeven and Lecerf.
static const struct example FIRST_TYPE = {
    "GF(11)", "phi1^2 - z; phi2^4 - z^5 + z^6; phi3^4 - z^18*phi2^2", {21, 1}, {1, 4}, 16,
    "phi4^2 + 3*z^16*phi3*phi4 + z^25*phi1*phi2*phi3^3", "phi4 + z^16*phi3 + 2*z^21",
};

static contact_flattening *flattening_of(contact_ctx *ctx, const contact_tower *tower, contact_rational rho,
                                         uint64_t delta)
{
    contact_flattening *flattening;
    OK(contact_flattening_new(ctx, tower, rho, delta, &flattening));
    return flattening;
}

static contact_flat_series *flat_of(contact_ctx *ctx, const contact_flattening *flattening,
                                    const contact_series *series)
{
    contact_flat_series *flat;
    OK(contact_flat_series_from_series(ctx, flattening, series, &flat));
    return flat;
}

static const char *flat_text(contact_ctx *ctx, const contact_flat_series *flat)
{
    contact_series *series;
    OK(contact_flat_series_to_series(ctx, flat, &series));
    return series_text(ctx, series);
}

static void description(contact_ctx *ctx)
{
    contact_tower *tower = tower_of(ctx, "Q", SECOND_TYPE.tower, SECOND_TYPE.last_slope);
    contact_flattening *flattening = flattening_of(ctx, tower, ratio(1, 1), 4);
    size_t height;
    contact_rational defect;
    contact_flat_level level;
    contact_poly *poly;
    OK(contact_flattening_height(ctx, flattening, &height));
    OK(contact_flattening_defect(ctx, flattening, &defect));
    CHECK(height == 2 && is(defect, 1, 8));
    OK(contact_flattening_level(ctx, flattening, 1, &level));
    CHECK(level.kind == CONTACT_FLATTENING_TRIVIAL && level.last_level == 1 && is(level.loss, 0, 1));
    OK(contact_flattening_level(ctx, flattening, 2, &level));
    CHECK(level.kind == CONTACT_FLATTENING_SECOND && level.first_level == 2 && level.last_level == 3);
    CHECK(level.degree == 4 && is(level.slope, 5, 4) && is(level.loss, 1, 8) && level.epsilon == 1);
    OK(contact_flattening_poly(ctx, flattening, 1, &poly));
    SAME_TEXT(text_of(ctx, poly, "z,x,y"), "x^2 - z");
    OK(contact_flattening_coordinate(ctx, flattening, 2, &poly));
    SAME_TEXT(text_of(ctx, poly, NAMES), "phi2");
    OK(contact_flattening_height(ctx, flattening_of(ctx, tower, ratio(1, 1), 3), &height));
    CHECK(height == 3);

    tower = tower_of(ctx, FIRST_TYPE.field, FIRST_TYPE.tower, FIRST_TYPE.last_slope);
    flattening = flattening_of(ctx, tower, FIRST_TYPE.rho, FIRST_TYPE.delta);
    OK(contact_flattening_level(ctx, flattening, 2, &level));
    CHECK(level.kind == CONTACT_FLATTENING_FIRST && level.degree == 16 && is(level.slope, 1, 8) && !level.epsilon);
    contact_series *generator;
    contact_rational valuation;
    OK(contact_flattening_coordinate(ctx, flattening, 2, &poly));
    OK(contact_series_from_poly(ctx, tower, poly, &generator));
    OK(contact_series_valuation(ctx, generator, &valuation));
    CHECK(is(valuation, 1, 8));
}

static void operations(contact_ctx *ctx, const struct example *example, uint64_t delta)
{
    contact_tower *tower = tower_of(ctx, example->field, example->tower, example->last_slope);
    contact_arith *arith = arith_of(ctx, tower, example->rho, CONTACT_METHOD_ELEMENTARY);
    contact_series *a = series_of(ctx, tower, example->a), *b = series_of(ctx, tower, example->b), *c, *d;
    contact_flattening *flattening = flattening_of(ctx, tower, example->rho, delta);
    contact_flat_series *flat_a = flat_of(ctx, flattening, a), *flat_b = flat_of(ctx, flattening, b), *flat_c, *flat_d;
    OK(contact_free(ctx, flattening));

    OK(contact_arith_div_rem(ctx, arith, a, b, &c, &d));
    OK(contact_flat_series_div_rem(ctx, flat_a, flat_b, &flat_c, &flat_d));
    SAME_TEXT(flat_text(ctx, flat_c), series_text(ctx, c));
    SAME_TEXT(flat_text(ctx, flat_d), series_text(ctx, d));
    OK(contact_flat_series_mul(ctx, flat_c, flat_b, &flat_c));
    OK(contact_flat_series_add(ctx, flat_c, flat_d, &flat_c));
    SAME_TEXT(flat_text(ctx, flat_c), series_text(ctx, a));
    OK(contact_flat_series_sub(ctx, flat_c, flat_a, &flat_c));
    SAME_TEXT(flat_text(ctx, flat_c), "0");
    OK(contact_arith_pre_inverse(ctx, arith, b, &c));
    OK(contact_flat_series_pre_inverse(ctx, flat_b, &flat_c));
    SAME_TEXT(flat_text(ctx, flat_c), series_text(ctx, c));

    int method;
    OK(contact_arith_mul(ctx, arith, a, b, &c));
    arith = arith_of(ctx, tower, example->rho, CONTACT_METHOD_FLATTENED);
    if (delta) OK(contact_arith_with_delta(ctx, arith, delta, &arith));
    OK(contact_arith_with_expected_uses(ctx, arith, 1000, &arith));
    OK(contact_arith_prepare(ctx, arith, &a, 1, &method));
    CHECK(method == CONTACT_METHOD_FLATTENED);
    OK(contact_arith_mul(ctx, arith, a, b, &d));
    SAME_TEXT(series_text(ctx, d), series_text(ctx, c));
}

static void precisions(contact_ctx *ctx)
{
    contact_tower *tower = tower_of(ctx, "Q", SECOND_TYPE.tower, SECOND_TYPE.last_slope);
    contact_flattening *flattening = flattening_of(ctx, tower, ratio(1, 1), 4);
    contact_flat_series *flat = flat_of(ctx, flattening, series_of(ctx, tower, "phi2"));
    contact_rational precision;
    OK(contact_flat_series_mul(ctx, flat, flat, &flat));
    OK(contact_flat_series_precision(ctx, flat, &precision));
    CHECK(is(precision, 7, 2));
    OK(contact_flat_series_precision(ctx, flat_of(ctx, flattening, series_of(ctx, tower, "0")), &precision));
    CHECK(is(precision, 1, 0));

    // The sum is phi4, but known below 6 only.
    contact_flat_series *lighter = flat_of(ctx, flattening, series_of(ctx, tower, "z^5"));
    OK(contact_flat_series_add(ctx, flat_of(ctx, flattening, series_of(ctx, tower, "phi4 - z^5")), lighter, &flat));
    SAME_TEXT(flat_text(ctx, flat), "phi4");
    REFUSED(contact_flat_series_pre_inverse(ctx, flat, &flat), CONTACT_PRECISION, "1 is needed");

    contact_series *rough;
    OK(contact_series_truncate(ctx, series_of(ctx, tower, "1"), ratio(1, 2), &rough));
    REFUSED(contact_flat_series_from_series(ctx, flattening, rough, &flat), CONTACT_PRECISION, "1 is needed");
    OK(contact_tower_with_precision(ctx, tower, ratio(1, 2), &tower));
    REFUSED(contact_flattening_new(ctx, tower, ratio(1, 1), 0, &flattening), CONTACT_PRECISION, "1 is needed");
}

static void bad_input(contact_ctx *ctx)
{
    contact_tower *tower = tower_of(ctx, "Q", SECOND_TYPE.tower, SECOND_TYPE.last_slope);
    contact_flattening *flattening = flattening_of(ctx, tower, ratio(1, 1), 4);
    contact_series *series = series_of(ctx, tower, "phi4");
    contact_flat_series *a = flat_of(ctx, flattening, series), *b, *out = NULL;
    REFUSED(contact_flattening_new(ctx, tower, ratio(1, 0), 0, &flattening), CONTACT_INVALID, "finite");
    REFUSED(contact_flattening_new(ctx, tower, ratio(0, 1), 0, &flattening), CONTACT_INVALID, "positive");
    REFUSED(contact_flat_series_mul(ctx, a, (contact_flat_series *)series, &out), CONTACT_BAD_HANDLE, "'b'");
    REFUSED(contact_flat_series_div_rem(ctx, a, a, &out, NULL), CONTACT_NULL_ARGUMENT, "output");

    contact_flat_level level;
    contact_poly *poly;
    for (size_t number = 0; number <= 3; number += 3) {
        REFUSED(contact_flattening_level(ctx, flattening, number, &level), CONTACT_INVALID, "no level");
        REFUSED(contact_flattening_poly(ctx, flattening, number, &poly), CONTACT_INVALID, "no level");
        REFUSED(contact_flattening_coordinate(ctx, flattening, number, &poly), CONTACT_INVALID, "no level");
    }

    b = flat_of(ctx, flattening, series_of(ctx, tower, "2*phi4"));
    REFUSED(contact_flat_series_div_rem(ctx, a, b, &out, &out), CONTACT_INVALID, "not clustered");
    REFUSED(contact_flat_series_pre_inverse(ctx, b, &out), CONTACT_INVALID, "not clustered");

    contact_tower *other = tower_of(ctx, "GF(5)", SECOND_TYPE.tower, SECOND_TYPE.last_slope);
    series = series_of(ctx, other, "phi4");
    REFUSED(contact_flat_series_from_series(ctx, flattening, series, &out), CONTACT_INVALID, "two different towers");
    const contact_tower *towers[] = {tower, other};
    for (int i = 0; i < 2; i++) {
        b = flat_of(ctx, flattening_of(ctx, towers[i], ratio(1, 1), 4), series_of(ctx, towers[i], "phi4"));
        REFUSED(contact_flat_series_add(ctx, a, b, &out), CONTACT_INVALID, "two different flattenings");
        REFUSED(contact_flat_series_sub(ctx, a, b, &out), CONTACT_INVALID, "two different flattenings");
        REFUSED(contact_flat_series_mul(ctx, a, b, &out), CONTACT_INVALID, "two different flattenings");
        REFUSED(contact_flat_series_div_rem(ctx, a, b, &out, &out), CONTACT_INVALID, "two different flattenings");
    }
    CHECK(out == NULL);

    contact_arith *arith = arith_of(ctx, tower, ratio(1, 1), CONTACT_METHOD_AUTO);
    REFUSED(contact_arith_with_delta(ctx, arith, 0, &arith), CONTACT_INVALID, "at least 1");
    REFUSED(contact_arith_with_expected_uses(ctx, arith, 0, &arith), CONTACT_INVALID, "at least 1");
}

// Squares in flat coordinates, and describes the last level: both make tables.
static contact_status use(contact_ctx *ctx, const contact_flattening *flattening, const contact_series *a,
                          contact_series **square, contact_poly **poly)
{
    contact_flat_series *flat;
    contact_status s = contact_flat_series_from_series(ctx, flattening, a, &flat);
    if (s == CONTACT_OK) s = contact_flat_series_mul(ctx, flat, flat, &flat);
    if (s == CONTACT_OK) s = contact_flat_series_to_series(ctx, flat, square);
    if (s == CONTACT_OK) s = contact_flattening_poly(ctx, flattening, 2, poly);
    return s;
}

// Stops at the k-th poll of a flattening's making and first use, for every k. What is left is right, and frees whole.
static void interruptions(contact_ctx *ctx, const struct example *example, uint64_t poll_interval)
{
    contact_tower *tower = tower_of(ctx, example->field, example->tower, example->last_slope);
    contact_series *a = series_of(ctx, tower, example->a), *square;
    contact_poly *expected_poly, *poly;
    OK(use(ctx, flattening_of(ctx, tower, example->rho, example->delta), a, &square, &expected_poly));
    OK(contact_arith_mul(ctx, arith_of(ctx, tower, example->rho, CONTACT_METHOD_ELEMENTARY), a, a, &square));
    const char *expected = series_text(ctx, square);

    OK(contact_ctx_set_poll_interval(ctx, poll_interval));
    size_t before = live_bytes(ctx);
    uint64_t mark = mark_of(ctx);
    long k = 0, stops_in_making = 0;
    for (contact_status status = CONTACT_INTERRUPTED; status != CONTACT_OK;) {
        long polls_left = ++k;
        contact_flattening *flattening = NULL;
        OK(contact_ctx_set_interrupt(ctx, count_down, &polls_left));
        status = contact_flattening_new(ctx, tower, example->rho, example->delta, &flattening);
        if (status == CONTACT_OK) status = use(ctx, flattening, a, &square, &poly);
        OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
        CHECK(status == (polls_left > 0 ? CONTACT_OK : CONTACT_INTERRUPTED));
        if (flattening) {
            OK(use(ctx, flattening, a, &square, &poly));
            SAME_TEXT(series_text(ctx, square), expected);
            CHECK(are_equal(ctx, poly, expected_poly));
            OK(contact_ctx_release(ctx, mark));
        } else {
            stops_in_making++;
        }
        CHECK(live_bytes(ctx) == before);
    }
    CHECK(stops_in_making >= 5 && k > stops_in_making + 5);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    description(ctx);
    precisions(ctx);
    bad_input(ctx);
    operations(ctx, &SECOND_TYPE, SECOND_TYPE.delta);
    operations(ctx, &SECOND_TYPE, 0);
    operations(ctx, &FIRST_TYPE, FIRST_TYPE.delta);
    operations(ctx, &FIRST_TYPE, 0);
    interruptions(ctx, &SECOND_TYPE, 1);
    // The time is quadratic in the number of polls, and the first type reports work thousands of times.
    interruptions(ctx, &FIRST_TYPE, 10000);
    OK(contact_ctx_release(ctx, 0));
    CHECK(live_bytes(ctx) == 0);
    return contact_ctx_free(ctx);
}
