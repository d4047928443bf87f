// Runs any operation by its name, and prints its result as the JSON of the command. It knows no operation.
//
//     any_operation OPERATION [NAME TEXT]...
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MAX_ARGUMENTS = 16 };

static contact_status text_of(contact_ctx *ctx, const contact_value *poly, const char **text)
{
    char names[1024] = "";
    for (size_t i = 0; i < poly->count; i++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", i ? "," : "", poly->items[i].text);
    return contact_poly_to_text(ctx, poly->handle, names, text);
}

static int is_one(contact_ctx *ctx, const contact_value *poly)
{
    const char *text;
    return text_of(ctx, poly, &text) == CONTACT_OK && strcmp(text, "1") == 0;
}

// Prints the terms of a polynomial. `signs` are those that call for brackets.
static contact_status print_terms(contact_ctx *ctx, const contact_value *poly, const char *signs)
{
    const char *text;
    contact_status s = text_of(ctx, poly, &text);
    if (s == CONTACT_OK) printf(strpbrk(text, signs) ? "(%s)" : "%s", text);
    return s;
}

// Prints a value that JSON has as a string.
static contact_status print_string(contact_ctx *ctx, const contact_value *value)
{
    contact_status s = CONTACT_OK;
    switch (value->kind) {
    case CONTACT_VALUE_TEXT:
    case CONTACT_VALUE_BIG_INTEGER:
        for (const char *letter = value->text; *letter; letter++)
            printf(*letter == '\n' ? "\\n" : strchr("\"\\", *letter) ? "\\%c" : "%c", *letter);
        return s;
    case CONTACT_VALUE_INFINITY:
        printf(value->number.numerator > 0 ? "inf" : "-inf");
        return s;
    case CONTACT_VALUE_RATIONAL:
        printf("%" PRId64, value->number.numerator);
        if (value->number.denominator > 1) printf("/%" PRId64, value->number.denominator);
        return s;
    case CONTACT_VALUE_QUOTIENT:
        if (is_one(ctx, &value->items[1])) return print_terms(ctx, &value->items[0], "");
        s = print_terms(ctx, &value->items[0], " ");
        printf("/");
        return s == CONTACT_OK ? print_terms(ctx, &value->items[1], " *") : s;
    case CONTACT_VALUE_PRODUCT:
        if (value->count == 0) printf("1");
        for (size_t i = 0; s == CONTACT_OK && i < value->count; i++) {
            const contact_value *power = value->items[i].items;
            if (i > 0) printf("*");
            s = print_terms(ctx, &power[0], " ");
            if (power[1].number.numerator > 1) printf("^%" PRId64, power[1].number.numerator);
        }
        return s;
    default:
        return print_terms(ctx, value, "");
    }
}

static contact_status print(contact_ctx *ctx, const contact_value *value)
{
    contact_status s = CONTACT_OK;
    const int is_record = value->kind == CONTACT_VALUE_RECORD;
    if (is_record || value->kind == CONTACT_VALUE_LIST) {
        printf(is_record ? "{" : "[");
        for (size_t i = 0; s == CONTACT_OK && i < value->count; i++) {
            if (i > 0) printf(",");
            if (is_record) printf("\"%s\":", value->items[i].key);
            s = print(ctx, &value->items[i]);
        }
        printf(is_record ? "}" : "]");
    } else if (value->kind == CONTACT_VALUE_NONE) {
        printf("null");
    } else if (value->kind == CONTACT_VALUE_BOOL) {
        printf(value->number.numerator ? "true" : "false");
    } else if (value->kind == CONTACT_VALUE_INTEGER) {
        printf("%" PRId64, value->number.numerator);
    } else if (value->kind == CONTACT_VALUE_REAL) {
        printf("%.17g", value->real);
    } else {
        printf("\"");
        s = print_string(ctx, value);
        printf("\"");
    }
    return s;
}

int main(int count, char **words)
{
    static char *example[] = {"", "puiseux", "f", "y^2 - 2*x^2 - x^3", "prec", "3"};
    if (count == 1) {
        words = example;
        count = sizeof example / sizeof *example;
    }
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_value arguments[MAX_ARGUMENTS];
    size_t given = 0;
    for (int i = 2; i + 1 < count && given < MAX_ARGUMENTS; i += 2)
        arguments[given++] = (contact_value){.kind = CONTACT_VALUE_TEXT, .key = words[i], .text = words[i + 1]};

    contact_result *result;
    const contact_value *value;
    contact_status s = contact_run(ctx, words[1], arguments, given, NULL, &result, &value);
    if (s == CONTACT_OK) s = print(ctx, value);
    printf("%s\n", s == CONTACT_OK ? "" : contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s != CONTACT_OK;
}

// Output:
// {"expansions":[{"e":1,"f":2,"minpoly":"b^2 - 2","x":"T","y":"1/4*b*T^2 + b*T"}]}
