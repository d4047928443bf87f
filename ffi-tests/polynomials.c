// Fields and polynomials: texts, flat arrays and arithmetic.
#include "check.h"

static void fields(contact_ctx *ctx)
{
    const uint64_t mersenne[] = {UINT64_MAX, UINT64_MAX >> 1}, fermat[] = {1, 1}, *limbs;
    contact_field *field;
    const char *name;
    size_t count;
    OK(contact_field_prime_limbs(ctx, mersenne, 2, &field));
    OK(contact_field_characteristic(ctx, field, &limbs, &count));
    CHECK(count == 2 && memcmp(limbs, mersenne, sizeof mersenne) == 0);
    OK(contact_field_characteristic(ctx, field_of(ctx, "QQ"), &limbs, &count));
    CHECK(count == 0);
    OK(contact_poly_field(ctx, poly_of(ctx, field_of(ctx, "Z/7"), "", "3"), &field));
    OK(contact_field_to_text(ctx, field, &name));
    SAME_TEXT(name, "GF(7)");

    REFUSED(contact_field_prime(ctx, 15, &field), CONTACT_INVALID, "15 is composite");
    REFUSED(contact_field_prime(ctx, 0, &field), CONTACT_INVALID, "not a prime");
    REFUSED(contact_field_prime_limbs(ctx, fermat, 2, &field), CONTACT_INVALID, "18446744073709551617 is composite");
    REFUSED(contact_field_from_text(ctx, "Z/9", &field), CONTACT_INVALID, "composite");
    REFUSED(contact_field_from_text(ctx, "GF(36)", &field), CONTACT_INVALID, "composite");
    REFUSED(contact_field_from_text(ctx, "Qp(3)", &field), CONTACT_UNSUPPORTED, "p-adic");
    REFUSED(contact_field_from_text(ctx, "R\n1", &field), CONTACT_SYNTAX, "unknown field");
}

static void texts(contact_ctx *ctx)
{
    contact_field *field = field_of(ctx, "GF(7)");
    contact_poly *f = poly_of(ctx, field, "x, y", "(y - 1/x)^2");
    const char *text;
    size_t variables;
    SAME_TEXT(text_of(ctx, f, "s,t"), "t^2 + 5*s^(-1)*t + s^(-2)");
    OK(contact_poly_variables(ctx, f, &variables));
    CHECK(variables == 2);
    REFUSED(contact_poly_to_text(ctx, f, "x", &text), CONTACT_INVALID, "1 names");
    REFUSED(contact_poly_from_text(ctx, field, "x", "x + * 2", &f), CONTACT_SYNTAX, "position 5");
    REFUSED(contact_poly_from_text(ctx, field, "x", "x +\n y", &f), CONTACT_SYNTAX, "line 2, column 2");
    REFUSED(contact_poly_from_text(ctx, field, "x", "x\xff", &f), CONTACT_SYNTAX, "position 2");
    REFUSED(contact_poly_from_text(ctx, field, "x", "x/14", &f), CONTACT_INVALID, "denominator");
    REFUSED(contact_poly_from_text(ctx, field, "x", "(x + 1)^1000000000000", &f), CONTACT_LIMIT, "too large");
}

static void limb_form(contact_ctx *ctx)
{
    // -2^64/6 * y + 1/(-3) * x^-1 + 0 * x + 4/3 * x^-1
    int64_t exponents[] = {0, 1, -1, 0, 1, 0, -1, 0}, numerators[] = {-2, 1, 0, 1}, denominators[] = {1, -1, 1, 1};
    uint64_t limbs[] = {0, 1, 6, 1, 3, 1, 4, 3};
    contact_terms terms = {2, 4, exponents, numerators, denominators, limbs, 8}, out;
    contact_field *q = field_of(ctx, "Q");
    contact_poly *f, *back;
    OK(contact_poly_from_terms(ctx, q, &terms, &f));
    SAME_TEXT(text_of(ctx, f, "x,y"), "-9223372036854775808/3*y + x^(-1)");
    OK(contact_poly_to_terms(ctx, f, &out));
    CHECK(out.count == 2 && out.limb_count == 4 && out.exponents[0] == -1 && out.numerator_sizes[1] == -1);

    const char *names[] = {"Q", "GF(5)", "GF(2^127-1)"}, *inputs[] = {"0", "(x/3 - 2^70*y + 1/x)^5"};
    for (int i = 0; i < 6; i++) {
        f = poly_of(ctx, field_of(ctx, names[i / 2]), "x,y", inputs[i % 2]);
        OK(contact_poly_to_terms(ctx, f, &out));
        OK(contact_poly_from_terms(ctx, field_of(ctx, names[i / 2]), &out, &back));
        CHECK(are_equal(ctx, f, back));
    }

    contact_field *three = field_of(ctx, "GF(3)");
    REFUSED(contact_poly_from_terms(ctx, three, &terms, &f), CONTACT_INVALID, "term 0: the denominator");
    terms.limb_count = 7;
    REFUSED(contact_poly_from_terms(ctx, q, &terms, &f), CONTACT_INVALID, "term 3: the sizes ask for more");
    terms.denominator_sizes = NULL;
    REFUSED(contact_poly_from_terms(ctx, q, &terms, &f), CONTACT_INVALID, "unused");
    terms.limb_count = 4;
    OK(contact_poly_from_terms(ctx, q, &terms, &f));
    SAME_TEXT(text_of(ctx, f, "x,y"), "-18446744073709551616*y + 7*x^(-1)");
    numerators[1] = INT64_MIN;
    REFUSED(contact_poly_from_terms(ctx, q, &terms, &f), CONTACT_INVALID, "term 1");
    numerators[1] = 1;
    exponents[0] = INT64_MIN;
    REFUSED(contact_poly_from_terms(ctx, q, &terms, &f), CONTACT_LIMIT, "term 0: the exponent");
    terms.count = SIZE_MAX;
    REFUSED(contact_poly_from_terms(ctx, q, &terms, &f), CONTACT_INVALID, "longer than any array");
    terms.variables = SIZE_MAX;
    REFUSED(contact_poly_from_terms(ctx, q, &terms, &f), CONTACT_LIMIT, "variables");
}

static void word_form(contact_ctx *ctx)
{
    const int64_t exponents[] = {2, 0, 1, 2};
    const uint64_t coefficients[] = {3, UINT64_MAX, 11, 9};
    contact_word_terms terms = {1, 4, exponents, coefficients}, out;
    contact_poly *f;
    OK(contact_poly_from_word_terms(ctx, field_of(ctx, "GF(11)"), &terms, &f));
    OK(contact_poly_to_word_terms(ctx, f, &out));
    CHECK(out.variables == 1 && out.count == 2 && out.exponents[0] == 0 && out.exponents[1] == 2);
    CHECK(out.coefficients[0] == UINT64_MAX % 11 && out.coefficients[1] == 1);
    OK(contact_poly_from_word_terms(ctx, field_of(ctx, "Q"), &terms, &f));
    SAME_TEXT(text_of(ctx, f, "x"), "12*x^2 + 11*x + 18446744073709551615");
    REFUSED(contact_poly_to_word_terms(ctx, f, &out), CONTACT_INVALID, "words");
}

static void arithmetic(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *a = poly_of(ctx, q, "x,y", "y^2 + x"), *b = poly_of(ctx, q, "x,y", "(1 - x)*y + 1"), *c, *d;
    const uint64_t orders[] = {2, 2};
    OK(contact_poly_add(ctx, a, b, &c));
    OK(contact_poly_sub(ctx, c, a, &d));
    CHECK(are_equal(ctx, d, b) && !are_equal(ctx, d, a));
    OK(contact_poly_mul(ctx, a, a, &c));
    SAME_TEXT(text_of(ctx, c, "x,y"), "y^4 + 2*x*y^2 + x^2");
    OK(contact_poly_mul_truncated(ctx, a, b, orders, 2, &c));
    SAME_TEXT(text_of(ctx, c, "x,y"), "x*y + x");
    OK(contact_poly_inverse_truncated(ctx, b, orders, 2, &c));
    SAME_TEXT(text_of(ctx, c, "x,y"), "x*y - y + 1");
    OK(contact_poly_div_rem_truncated(ctx, a, b, 2, &c, &d));
    SAME_TEXT(text_of(ctx, c, "x,y"), "x*y + y - 2*x - 1");
    SAME_TEXT(text_of(ctx, d, "x,y"), "3*x + 1");
    OK(contact_poly_div_rem(ctx, poly_of(ctx, q, "x", "x^2"), poly_of(ctx, q, "x", "2*x + 2"), &c, &d));
    SAME_TEXT(text_of(ctx, c, "x"), "1/2*x - 1/2");
    SAME_TEXT(text_of(ctx, d, "x"), "1");
    REFUSED(contact_poly_mul(ctx, a, d, &c), CONTACT_INVALID, "2 and 1 variables");
    REFUSED(contact_poly_inverse_truncated(ctx, a, orders, 2, &c), CONTACT_INVALID, "constant term");
}

static void more_texts(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *numerator, *denominator;
    OK(contact_poly_quotient_from_text(ctx, q, "x,y", "y + 1/(x - 1)", &numerator, &denominator));
    SAME_TEXT(text_of(ctx, numerator, "x,y"), "x*y - y + 1");
    SAME_TEXT(text_of(ctx, denominator, "x,y"), "x - 1");

    const int64_t weights[] = {2, 3};
    const char *text;
    contact_poly *f = poly_of(ctx, q, "x,y", "x^2 + y/2 + x");
    OK(contact_poly_to_text_by_weights(ctx, f, "x,phi1", weights, 2, &text));
    SAME_TEXT(text, "x + 1/2*phi1 + x^2");
    REFUSED(contact_poly_to_text_by_weights(ctx, f, "x,y", weights, 1, &text), CONTACT_INVALID, "1 weights");

    contact_result *owner;
    OK(contact_text_to_latex(ctx, text, &owner, &text));
    SAME_TEXT(text, "x + \\frac{1}{2} \\varphi_{1} + x^{2}");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    fields(ctx);
    texts(ctx);
    more_texts(ctx);
    limb_form(ctx);
    word_form(ctx);
    arithmetic(ctx);
    return contact_ctx_free(ctx);
}
