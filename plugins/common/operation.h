// Runs an operation of the table for a host. It compiles as C99 and as C++.
//
// A host defines `struct job`, with a member `ctx`, before it includes this file, and afterwards `check`. That may leave
// by the host's way of raising an error: nothing here owns more than handles, and the host frees those with the context.
#ifndef CONTACT_OPERATION_H
#define CONTACT_OPERATION_H

#include <contact.h>
#include <stdio.h>
#include <string.h>

// Returns only for CONTACT_OK.
static void check(struct job *job, contact_status status);

#define CALL(function, ...) check(job, contact_##function(job->ctx, __VA_ARGS__))

static int is_word(const char *word, const char *other)
{
    return strcmp(word, other) == 0;
}

static contact_value value_of_kind(int kind)
{
    contact_value value;
    memset(&value, 0, sizeof value);
    value.kind = kind;
    return value;
}

static contact_value number_value(int kind, int64_t numerator, int64_t denominator)
{
    contact_value value = value_of_kind(kind);
    value.number.numerator = numerator;
    value.number.denominator = denominator;
    return value;
}

static contact_value text_value(const char *text)
{
    contact_value value = value_of_kind(CONTACT_VALUE_TEXT);
    value.text = text;
    return value;
}

static contact_value handle_value(int kind, const void *handle)
{
    contact_value value = value_of_kind(kind);
    value.handle = handle;
    return value;
}

static contact_value list_value(int kind, const contact_value *items, size_t count)
{
    contact_value value = value_of_kind(kind);
    value.items = items;
    value.count = count;
    return value;
}

static contact_value named(const char *name, contact_value value)
{
    value.key = name;
    return value;
}

// The result lives as long as the handles of the call.
static const contact_value *run_operation(struct job *job, const char *operation, const contact_value *arguments, size_t count,
                                          const char *selection)
{
    contact_result *result;
    const contact_value *value;
    CALL(run, operation, arguments, count, selection, &result, &value);
    return value;
}

// What a host must know of an operation to convert its arguments.
typedef struct {
    const char *name;
    // One of none, plane, polynomials, series and tower.
    const char *domain;
    // For each parameter a list of its name, its kind, and whether it is repeated.
    const contact_value *parameters;
} description;

typedef struct {
    const char *kind;
    int is_repeated;
} parameter;

// For each operation a list of its name, its domain and its parameters. All calls read it, and none changes it.
static const contact_value *table;

// Reads the table when the plugin is loaded, in a context that is never freed.
static void load_table(void)
{
    contact_result *result;
    const char *selection = "operations.[name, domain, parameters.[name, kind, repeated]]";
    if (contact_run(contact_ctx_new(), "operations", NULL, 0, selection, &result, &table) != CONTACT_OK) table = NULL;
}

static description describe(struct job *job, const char *operation)
{
    description found = {operation, NULL, NULL};
    if (!table) CALL(ctx_fail, CONTACT_NO_MEMORY, "out of memory: the plugin could not be loaded");
    for (size_t i = 0; i < table->count && !found.domain; i++) {
        const contact_value *row = table->items[i].items;
        if (!is_word(row[0].text, operation)) continue;
        found.domain = row[1].text;
        found.parameters = &row[2];
    }
    // The library has the words for an unknown name.
    if (!found.domain) run_operation(job, operation, NULL, 0, NULL);
    return found;
}

static parameter parameter_of(struct job *job, const description *operation, const char *name)
{
    parameter found = {NULL, 0};
    for (size_t i = 0; i < operation->parameters->count; i++) {
        const contact_value *row = operation->parameters->items[i].items;
        if (!is_word(row[0].text, name)) continue;
        found.kind = row[1].text;
        found.is_repeated = (int)row[2].number.numerator;
    }
    if (!found.kind) {
        char message[200];
        snprintf(message, sizeof message, "the operation %.60s has no parameter %.60s here", operation->name, name);
        CALL(ctx_fail, CONTACT_INVALID, message);
    }
    return found;
}

// Whether the texts of an operation name the host's variables, as series and divisors do.
static int needs_names(const description *operation)
{
    for (size_t i = 0; i < operation->parameters->count; i++)
        if (is_word(operation->parameters->items[i].items[1].text, "divisor")) return 1;
    return is_word(operation->domain, "series");
}

// Whether a tower of a result lies over a larger field than the arguments do, as at a place of a higher degree.
static int is_larger(struct job *job, const contact_field *field, const contact_field *of_arguments)
{
    uint64_t degree, own_degree;
    CALL(field_degree, field, &degree);
    CALL(field_degree, of_arguments, &own_degree);
    return degree > own_degree;
}

// The index of the variable in which a polynomial of a result is a series.
static size_t series_variable(const contact_value *polynomial)
{
    for (size_t i = 0; i < polynomial->count; i++)
        if (polynomial->items[i].kind == CONTACT_VALUE_UNIFORMIZER) return i;
    return 0;
}

// A tower with its tables. It has a context of its own, and outlives the call that made it.
typedef struct {
    contact_ctx *ctx;
    const contact_arith *arith;
    contact_field *field;
    // z, and the coordinates.
    size_t variables;
} prepared;

// The tower of a result, in the context of the call.
static prepared prepared_of(struct job *job, const contact_value *value)
{
    prepared made = {job->ctx, (const contact_arith *)value->handle, NULL, 0};
    contact_tower *tower;
    CALL(arith_tower, made.arith, &tower);
    CALL(tower_field, tower, &made.field);
    CALL(tower_height, tower, &made.variables);
    made.variables += 2;
    return made;
}

#endif
