// Factors, gcds and resultants: their values, refusals, and interruption.
#include "check.h"

static void values(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *a = poly_of(ctx, q, "x", "2*x^2 - 2"), *zero = poly_of(ctx, q, "x", "0"), *result;
    contact_poly *plane = poly_of(ctx, q, "x,y,z", "x*y");
    const contact_irreducible_factor *factors;
    size_t count;
    OK(contact_poly_gcd(ctx, a, poly_of(ctx, q, "x", "3*x^3 + 3"), &result));
    SAME_TEXT(text_of(ctx, result, "x"), "x + 1");
    OK(contact_poly_resultant(ctx, a, poly_of(ctx, q, "x", "x - 3"), &result));
    SAME_TEXT(text_of(ctx, result, ""), "16");
    OK(contact_poly_factor(ctx, poly_of(ctx, q, "x", "-7"), &result, &factors, &count));
    SAME_TEXT(text_of(ctx, result, "x"), "-7");
    CHECK(count == 0);

    REFUSED(contact_poly_factor(ctx, zero, &result, &factors, &count), CONTACT_INVALID, "zero");
    REFUSED(contact_poly_resultant(ctx, plane, plane, &result), CONTACT_UNSUPPORTED, "one variable");
    const contact_poly *square = poly_of(ctx, q, "x,y,z", "2*x^2*y^2 - 2*z^2");
    OK(contact_poly_factor(ctx, square, &result, &factors, &count));
    CHECK(count == 2 && factors[0].degree == 2);
    OK(contact_poly_gcd(ctx, square, poly_of(ctx, q, "x,y,z", "(x*y + z)^2"), &result));
    OK(contact_poly_div_exact(ctx, square, result, &result));
    SAME_TEXT(text_of(ctx, result, "x,y,z"), "-2*z + 2*x*y");
    REFUSED(contact_poly_factor(ctx, a, &result, &factors, NULL), CONTACT_NULL_ARGUMENT, "");
    REFUSED(contact_poly_gcd(ctx, a, plane, &result), CONTACT_INVALID, "1 and 3 variables");
}

// Stops later and later, until the call gets through.
static void interrupted(contact_ctx *ctx, const char *field, const char *text, size_t expected)
{
    contact_poly *f = poly_of(ctx, field_of(ctx, field), "x", text), *unit;
    const contact_irreducible_factor *factors;
    size_t bytes = live_bytes(ctx), count = 0;
    uint64_t mark = mark_of(ctx);
    long polls = 1, left;
    OK(contact_ctx_set_poll_interval(ctx, 1000));
    OK(contact_ctx_set_interrupt(ctx, count_down, &left));
    for (; left = polls, contact_poly_factor(ctx, f, &unit, &factors, &count) == CONTACT_INTERRUPTED; polls *= 2)
        CHECK(live_bytes(ctx) == bytes);
    OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    CHECK(polls > 4 && count == expected);
    OK(contact_ctx_release(ctx, mark));
    CHECK(live_bytes(ctx) == bytes);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    values(ctx);
    interrupted(ctx, "GF(4)", "x^16 - x", 10);
    interrupted(ctx, "Q", "x^24 - 1", 8);
    interrupted(ctx, "Q[a]/(a^3-2)", "x^3 - 2", 2);
    contact_ctx_free(ctx);
    return 0;
}
