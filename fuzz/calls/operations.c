// Operations by name. A call starts from an example of the table, and any tree of values may replace or join its
// arguments.
#include "script.h"

#include <stdlib.h>
#include <string.h>

#define MOST_ARGUMENTS 16
#define MOST_NODES 32

// The members of an operation in the table.
enum { NAME, PARAMETERS, KEYS, EXAMPLES };

// The items of the values of one call.
typedef struct {
    contact_value nodes[MOST_NODES];
    size_t used;
} pool;

// The list of the operations, in a context that lives as long as the process.
static const contact_value *table(void)
{
    static contact_ctx *ctx;
    static const contact_value *operations;
    if (ctx != NULL) return operations;
    const char *selection = "operations.[name, parameters.name, keys.path, examples]";
    contact_result *result;
    ctx = contact_ctx_new();
    if (contact_run(ctx, "operations", NULL, 0, selection, &result, &operations) != CONTACT_OK) abort();
    return operations;
}

// An item of a list, or an empty value.
static const contact_value *item(script *in, const contact_value *list)
{
    static const contact_value empty = {0};
    return list->count == 0 ? &empty : &list->items[byte(in) % list->count];
}

static const char *any_text(script *in)
{
    switch (byte(in) % 5) {
    case 0: return poly_text(in, byte(in) % POLY_TYPES);
    case 1: return divisor_text(in);
    case 2: return power_series_text(in);
    case 3: return definition_text(in);
    default: return CHOOSE("inf", "x,y", "0,0", "3/2", "", "true", "GF(2)", "Qp(2)", "Qp(3)[a]/(a^2+1)", "\xff", NULL);
    }
}

static contact_value any_value(script *in, pool *pool)
{
    static const int containers[] = {CONTACT_VALUE_LIST, CONTACT_VALUE_RECORD, CONTACT_VALUE_QUOTIENT};
    contact_value value = {0};
    switch (byte(in) % 9) {
    case 0: return (contact_value){.kind = CONTACT_VALUE_POLY, .handle = GET((byte(in) + EQUATION) % POLY_TYPES)};
    case 1: return (contact_value){.kind = CONTACT_VALUE_TEXT, .text = any_text(in)};
    case 2: return (contact_value){.kind = byte(in) % (CONTACT_VALUE_REAL + 1), .number = ratio(in, 1)};
    case 3: return (contact_value){.kind = CONTACT_VALUE_TOWER, .handle = GET(ARITH)};
    case 4: return (contact_value){.kind = CONTACT_VALUE_LOCAL_POLY, .handle = GET(LOCAL_POLY)};
    case 5: return (contact_value){.kind = CONTACT_VALUE_FIELD, .handle = GET(FIELD)};
    case 6: return (contact_value){.kind = CONTACT_VALUE_LOCAL_FIELD, .handle = GET(LAURENT_FIELD + byte(in) % 2)};
    case 7: value.kind = containers[byte(in) % LENGTH(containers)]; break;
    default:
        value.kind = (int)index_below(in, CONTACT_VALUE_BIG_INTEGER + 1);
        value.number = ratio(in, 1);
        value.text = any_text(in);
        value.handle = GET(byte(in) % TYPES);
    }
    value.count = (byte(in) + 2u) % 4;
    if (pool->used + value.count > MOST_NODES) value.count = 0;
    contact_value *items = &pool->nodes[pool->used];
    pool->used += value.count;
    for (size_t i = 0; i < value.count; i++) items[i] = any_value(in, pool);
    value.items = items;
    return value;
}

// Puts the polynomials and the towers of a result into slots.
static void adopt_handles(script *in, const contact_value *value)
{
    if (value->handle != NULL) adopt(in, value->kind == CONTACT_VALUE_TOWER ? ARITH : BIVARIATE, (void *)value->handle);
    for (size_t i = 0; i < value->count; i++) adopt_handles(in, &value->items[i]);
}

void call_operation(script *in)
{
    const contact_value *operation = item(in, table())->items;
    const contact_value *example = item(in, &operation[EXAMPLES]);
    contact_value arguments[MOST_ARGUMENTS];
    pool pool = {.used = 0};
    size_t count = 0;
    for (; count < example->count && count < MOST_ARGUMENTS; count++) {
        const contact_value *pair = example->items[count].items;
        arguments[count] = pair[1];
        arguments[count].key = pair[0].text;
    }
    for (int changes = byte(in) % 5; changes > 0 && count < MOST_ARGUMENTS; changes--) {
        const char *key = byte(in) % 4 == 3 ? "field" : item(in, &operation[PARAMETERS])->text;
        size_t index = 0;
        while (index < count && !(key && arguments[index].key && strcmp(arguments[index].key, key) == 0)) index++;
        if (byte(in) >= 240) index = count;
        if (index == count) count++;
        arguments[index] = any_value(in, &pool);
        arguments[index].key = key;
    }
    const char *selection = byte(in) % 2 ? item(in, &operation[KEYS])->text : NULL;
    const contact_value *value;
    if (CALL(run, operation[NAME].text, arguments, count, selection, OUT(RESULT), &value)) adopt_handles(in, value);
}
