// Irreducible factors, Puiseux series and points: their values, refusals, and interruption.
#include "check.h"

static contact_poly *plane(contact_ctx *ctx, const char *field, const char *text)
{
    return poly_of(ctx, field_of(ctx, field), "x,y", text);
}

static contact_factors *factors_of(contact_ctx *ctx, const contact_poly *f, int64_t precision)
{
    contact_factors *factors;
    OK(contact_poly_factor_local(ctx, f, precision, &factors));
    return factors;
}

static const char *factor_text(contact_ctx *ctx, const contact_factors *factors, size_t index, const char *names)
{
    contact_poly *factor;
    OK(contact_factors_poly(ctx, factors, index, &factor));
    return text_of(ctx, factor, names);
}

static contact_local_poly *over_q2(contact_ctx *ctx, const char *text)
{
    contact_local_field *field;
    contact_local_poly *f;
    OK(contact_local_field_p_adic(ctx, 2, &field));
    OK(contact_local_poly_from_text(ctx, field, "t", text, &f));
    return f;
}

static void factors_are_lifted_and_described(contact_ctx *ctx)
{
    contact_factors *factors = factors_of(ctx, plane(ctx, "Q", "(x^4*y^2 + x^2)^2*((1 - x)*y - 1)"), 2), *lifted;
    const contact_factor_info *info;
    contact_field *residues;
    contact_poly *poly;
    const char *name;
    int64_t precision;
    size_t count;
    OK(contact_factors_info(ctx, factors, &info, &count));
    CHECK(count == 2 && info[1].degree == 2 && info[1].ramification == 1 && info[1].residue_degree == 2);
    CHECK(info[1].multiplicity == 2 && info[1].scaling == 1 && info[1].index == 0);
    OK(contact_factors_residue_field(ctx, factors, 1, &residues));
    OK(contact_field_to_text(ctx, residues, &name));
    SAME_TEXT(name, "Q[b]/(b^2 + 1)");

    OK(contact_factors_lift(ctx, factors, 4, &lifted));
    SAME_TEXT(factor_text(ctx, factors, 0, "x,y"), "y - x - 1");
    OK(contact_free(ctx, factors));
    OK(contact_factors_precision(ctx, lifted, &precision));
    CHECK(precision == 4);
    SAME_TEXT(factor_text(ctx, lifted, 0, "x,y"), "y - x^3 - x^2 - x - 1");
    REFUSED(contact_factors_poly(ctx, lifted, 2, &poly), CONTACT_INVALID, "no factor");
    REFUSED(contact_factors_poly(ctx, factors, 0, &poly), CONTACT_BAD_HANDLE, "factors");
    poly = plane(ctx, "Q", "0");
    REFUSED(contact_poly_factor_local(ctx, poly, 1, &factors), CONTACT_INVALID, "zero");
}

static void p_adic_factors(contact_ctx *ctx)
{
    contact_local_poly *vague = over_q2(ctx, "t^2 - 1 + O(2^2)");
    contact_factors *factors;
    contact_puiseux *series;
    const int64_t *discriminants;
    size_t count;
    int irreducible;
    OK(contact_local_poly_is_irreducible(ctx, over_q2(ctx, "t^2 - 5"), &irreducible));
    CHECK(irreducible == 1);
    OK(contact_local_poly_is_irreducible(ctx, over_q2(ctx, "t^2 - 17"), &irreducible));
    CHECK(irreducible == 0);
    OK(contact_local_poly_factor(ctx, over_q2(ctx, "(t^4 + 1)*(t^2 - 2)"), 5, &factors));
    OK(contact_factors_discriminants(ctx, factors, &discriminants, &count));
    CHECK(count == 2 && discriminants[0] == 3 && discriminants[1] == 8);
    REFUSED(contact_factors_puiseux(ctx, factors, 0, 1, &series), CONTACT_UNSUPPORTED, "K((x))");
    REFUSED(contact_local_poly_factor(ctx, vague, 1, &factors), CONTACT_PRECISION, "too little");
}

static void functions_on_branches(contact_ctx *ctx)
{
    contact_factors *factors = factors_of(ctx, plane(ctx, "Q", "(y - x)*(y^2 - 2*x^3)"), 1);
    contact_factors *wild = factors_of(ctx, plane(ctx, "GF(2)", "y^2 + x*y + x"), 1);
    contact_poly *line = plane(ctx, "Q", "y - x"), *x = plane(ctx, "Q", "x"), *minpoly, *abscissa, *ordinate;
    contact_puiseux *series;
    contact_tower *tower;
    const int64_t *orders;
    const char *text;
    uint64_t scaling, degree;
    size_t count;
    OK(contact_factors_valuations(ctx, factors, line, x, &orders, &count));
    CHECK(count == 2 && orders[0] == INT64_MAX && orders[1] == 0);
    OK(contact_factors_expansion(ctx, factors, 1, line, x, 1, &series));
    OK(contact_puiseux_to_text(ctx, series, "b,x", &text));
    SAME_TEXT(text, "-1 + 2^(1/2)*x^(1/2) + O(x)");
    OK(contact_factors_puiseux(ctx, factors, 1, 5, &series));
    OK(contact_puiseux_polys(ctx, series, &minpoly, &abscissa, &ordinate));
    SAME_TEXT(text_of(ctx, minpoly, "b"), "b");
    SAME_TEXT(text_of(ctx, abscissa, "b,T"), "2*T^2");
    SAME_TEXT(text_of(ctx, ordinate, "b,T"), "4*T^3");
    REFUSED(contact_factors_expansion(ctx, factors, 0, x, line, 1, &series), CONTACT_INVALID, "whole branch");

    REFUSED(contact_factors_puiseux(ctx, wild, 0, 1, &series), CONTACT_INVALID, "tower");
    OK(contact_factors_tower(ctx, wild, 0, ratio(3, 1), &tower, &scaling));
    OK(contact_tower_degree(ctx, tower, &degree));
    CHECK(degree == 2 && scaling == 0);
}

static void places_and_points(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *f = plane(ctx, "Q", "(y - x)^2 - (x^2 + 1)^5"), *g = plane(ctx, "Q", "y - x^2"), *moved;
    contact_poly *p = poly_of(ctx, q, "x", "x^2 + 1");
    contact_embedding *place;
    contact_invariants point;
    OK(contact_poly_at(ctx, g, poly_of(ctx, q, "", "3"), &moved));
    SAME_TEXT(text_of(ctx, moved, "t,y"), "y - t^2 - 6*t - 9");
    OK(contact_poly_at_infinity(ctx, g, &moved));
    SAME_TEXT(text_of(ctx, moved, "t,y"), "y - t^(-2)");
    OK(contact_embedding_adjoin_root(ctx, p, "i", &place));
    OK(contact_poly_at_root(ctx, g, place, &moved));
    SAME_TEXT(text_of(ctx, moved, "t,y"), "y - t^2 - 2*i*t + 1");

    OK(contact_poly_invariants_at(ctx, f, p, plane(ctx, "Q", "y - x"), &point));
    CHECK(point.delta == 2 && point.milnor == 4 && point.count == 1 && point.branches[0].semigroup[1] == 5);
    OK(contact_poly_invariants(ctx, plane(ctx, "GF(2)", "x*(y^2 + x)"), &point));
    CHECK(point.count == 2 && point.branches[1].vertical && point.intersections[1] == 2 && point.milnor == UINT64_MAX);
    REFUSED(contact_poly_invariants(ctx, f, &point), CONTACT_INVALID, "not on the curve");
}

static void singularities_in_full(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *f, *p, *ordinate, *germ;
    const contact_exceptional_divisor *divisors;
    uint64_t tjurina;
    int64_t of_factors, of_series;
    size_t count;
    OK(contact_poly_from_equation(ctx, q, "x,y", "y^2 = (x^2 + 1)^3/x", &f));
    CHECK(are_equal(ctx, f, plane(ctx, "Q", "x*y^2 - (x^2 + 1)^3")));
    REFUSED(contact_poly_from_equation(ctx, q, "x,y", "y = 1/(x - x)", &germ), CONTACT_INVALID, "zero");

    const contact_poly *ideal[] = {plane(ctx, "Q", "y + x^2 + 1"), plane(ctx, "Q", "y")};
    OK(contact_poly_point_of_ideal(ctx, ideal, 2, &p, &ordinate));
    REFUSED(contact_poly_point_of_ideal(ctx, ideal, 1, &p, &ordinate), CONTACT_INVALID, "point");
    OK(contact_poly_germ(ctx, f, p, ordinate, &germ));
    OK(contact_poly_tjurina(ctx, germ, &tjurina));
    OK(contact_poly_resolution(ctx, germ, &divisors, &count));
    CHECK(tjurina == 2 && count == 3 && divisors[0].order == 2 && divisors[0].self_intersection == -3);
    CHECK(divisors[2].neighbour_count == 2 && divisors[2].neighbours[1] == 1 && divisors[2].branch_count == 1);
    REFUSED(contact_poly_tjurina(ctx, f, &tjurina), CONTACT_INVALID, "not on the curve");

    OK(contact_factors_separation(ctx, factors_of(ctx, plane(ctx, "Q", "(y^2 - x^3)^2 - x^5*y"), 0), &of_factors, &of_series));
    CHECK(of_factors == 7 && of_series == 2);
}

// A lift that is stopped at any poll leaves its factors as they were.
static void interrupted(contact_ctx *ctx)
{
    contact_poly *f = plane(ctx, "GF(3)", "((y^2 - x^3)^3 - x^8*y)*(y^2 - x^3) + x^14");
    contact_factors *factors = factors_of(ctx, f, 3), *lifted;
    const char *expected = factor_text(ctx, factors_of(ctx, f, 30), 0, "x,y");
    size_t bytes = live_bytes(ctx);
    long polls = 1, left;
    OK(contact_ctx_set_poll_interval(ctx, 1000));
    OK(contact_ctx_set_interrupt(ctx, count_down, &left));
    for (; left = polls, contact_factors_lift(ctx, factors, 30, &lifted) == CONTACT_INTERRUPTED; polls += 1 + polls / 2)
        CHECK(live_bytes(ctx) == bytes);
    OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    CHECK(polls > 4);
    SAME_TEXT(factor_text(ctx, lifted, 0, "x,y"), expected);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    factors_are_lifted_and_described(ctx);
    p_adic_factors(ctx);
    functions_on_branches(ctx);
    places_and_points(ctx);
    singularities_in_full(ctx);
    interrupted(ctx);
    contact_ctx_free(ctx);
    return 0;
}
