// Operations by name: objects as arguments, selections, results as arguments, and refusals.
#include "check.h"

static contact_value text(const char *key, const char *words)
{
    return (contact_value){.kind = CONTACT_VALUE_TEXT, .key = key, .text = words};
}

static contact_value object(const char *key, int kind, const void *handle)
{
    return (contact_value){.kind = kind, .key = key, .handle = handle};
}

static const contact_value *run(contact_ctx *ctx, const char *operation, const contact_value *arguments, size_t count,
                                const char *selection)
{
    contact_result *result;
    const contact_value *value;
    OK(contact_run(ctx, operation, arguments, count, selection, &result, &value));
    return value;
}

static void has_terms(contact_ctx *ctx, const contact_value *value, const char *names, const char *expected)
{
    const char *printed;
    OK(contact_poly_to_text(ctx, value->handle, names, &printed));
    SAME_TEXT(printed, expected);
}

static void polynomials_describe_themselves(contact_ctx *ctx)
{
    const contact_poly *f = poly_of(ctx, field_of(ctx, "GF(7)"), "x,y", "y^2 - 3*x^2 - x^3");
    const contact_value arguments[] = {object("f", CONTACT_VALUE_POLY, f), text("prec", "3")};
    const contact_value *factor = run(ctx, "factor", arguments, 2, "factors.poly")->items;
    CHECK(factor->kind == CONTACT_VALUE_FACTOR && factor->number.numerator == 3 && factor->count == 2);
    CHECK(factor->items[1].kind == CONTACT_VALUE_COORDINATE && factor->items[1].number.numerator == 1);
    has_terms(ctx, factor, "x,y", "y^2 + 4*x^2");

    const contact_value *series = run(ctx, "puiseux", arguments, 2, "expansions.y")->items;
    CHECK(series->kind == CONTACT_VALUE_SERIES && series->number.numerator == 3);
    CHECK(series->items[0].kind == CONTACT_VALUE_ROOT && series->items[1].kind == CONTACT_VALUE_UNIFORMIZER);
    has_terms(ctx, &series->items[0], "b", "b^2 + 4");
}

static void a_row_and_its_function_agree(contact_ctx *ctx)
{
    contact_poly *f = poly_of(ctx, field_of(ctx, "Q"), "x,y", "y^2 - 1/x"), *discriminant;
    const contact_value argument = object("f", CONTACT_VALUE_POLY, f);
    has_terms(ctx, run(ctx, "discriminant", &argument, 1, "discriminant"), "x,y", "4*x^(-1)");
    OK(contact_poly_discriminant(ctx, f, &discriminant));
    const contact_value direct = object(NULL, CONTACT_VALUE_POLY, discriminant);
    has_terms(ctx, &direct, "x,y", "4*x^(-1)");
}

static void results_serve_as_arguments(contact_ctx *ctx)
{
    const contact_value curve[] = {text("f", "y^2 - x^3"), text("prec", "2")};
    contact_value operands[] = {*run(ctx, "branch-tower", curve, 2, "prepared"), text("A", "phi1"), text("B", "phi1")};
    contact_tower *tower;
    size_t height;
    operands[0].key = "tower";
    OK(contact_arith_tower(ctx, operands[0].handle, &tower));
    OK(contact_tower_height(ctx, tower, &height));
    CHECK(height == 1);
    operands[1] = *run(ctx, "mul", operands, 3, "result");
    operands[1].key = "A";
    has_terms(ctx, run(ctx, "mul", operands, 3, "result"), "z,u,v", "z^3*u");
}

static void bad_calls_are_refused(contact_ctx *ctx)
{
    contact_result *result;
    const contact_value *value;
    contact_value arguments[] = {text("f", "y^2 - x^3"), text("f", "y")};
    REFUSED(contact_run(ctx, "genius", arguments, 1, NULL, &result, &value), CONTACT_INVALID, "no operation");
    REFUSED(contact_run(ctx, "genus", arguments, 0, NULL, &result, &value), CONTACT_INVALID, "f: the argument is missing");
    REFUSED(contact_run(ctx, "genus", arguments, 2, NULL, &result, &value), CONTACT_INVALID, "twice");
    REFUSED(contact_run(ctx, "slope-factor", arguments, 1, NULL, &result, &value), CONTACT_INVALID, "prec: the argument is missing");
    REFUSED(contact_run(ctx, "genus", arguments, 1, "genus.x", &result, &value), CONTACT_INVALID, "no key");
    REFUSED(contact_run(ctx, "genus", arguments, 1, "[genus", &result, &value), CONTACT_SYNTAX, "never closed");
    REFUSED(contact_run(ctx, "genus", NULL, 1, NULL, &result, &value), CONTACT_NULL_ARGUMENT, "arguments");
    arguments[0].key = "g";
    REFUSED(contact_run(ctx, "genus", arguments, 1, NULL, &result, &value), CONTACT_INVALID, "no parameter");
    arguments[0] = object("f", CONTACT_VALUE_POLY, field_of(ctx, "Q"));
    REFUSED(contact_run(ctx, "genus", arguments, 1, NULL, &result, &value), CONTACT_BAD_HANDLE, "'f'");
    arguments[0].kind = CONTACT_VALUE_FACTOR;
    REFUSED(contact_run(ctx, "genus", arguments, 1, NULL, &result, &value), CONTACT_INVALID, "no parameter takes");
    arguments[0] = (contact_value){.kind = CONTACT_VALUE_LIST, .key = "f", .items = arguments, .count = 1};
    REFUSED(contact_run(ctx, "genus", arguments, 1, NULL, &result, &value), CONTACT_INVALID, "around one another");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    const size_t before = live_bytes(ctx);
    const uint64_t mark = mark_of(ctx);
    polynomials_describe_themselves(ctx);
    a_row_and_its_function_agree(ctx);
    results_serve_as_arguments(ctx);
    bad_calls_are_refused(ctx);
    OK(contact_ctx_release(ctx, mark));
    CHECK(live_bytes(ctx) == before);
    contact_ctx_free(ctx);
    return 0;
}
