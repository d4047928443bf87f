// A script makes C calls of a string of bytes. Each type of handle has slots, which outputs fill in turn. An argument
// is the handle in a slot of its type, or a sample if those are empty, and at times a handle that is freed, NULL or of
// another type. Zeros choose valid arguments. No call may report a bug, and a release must give back all memory.
#ifndef SCRIPT_H
#define SCRIPT_H

#include <contact.h>
#include <stdbool.h>

#define SLOTS 4
#define MOST_KEPT 8
#define WORK_LIMIT 2000000

// The types of the slots. The polynomials come first, by their use.
typedef enum {
    CONSTANT,
    UNIVARIATE,
    EQUATION,
    BIVARIATE,
    IN_TOWER,
    ABSCISSA,
    ORDINATE,
    INTEGRAL,
    FORM,
    POLY_TYPES,
    FIELD = POLY_TYPES,
    LAURENT_FIELD,
    ADIC_FIELD,
    EMBEDDING,
    ELEMENT,
    TOWER,
    SERIES,
    ARITH,
    FLATTENING,
    FLAT_SERIES,
    NEWTON,
    LOCAL_POLY,
    FACTORS,
    ADIC_FACTORS,
    PUISEUX,
    CURVE,
    FUNCTION,
    PLACE,
    BASIS,
    DIVISOR,
    CODE,
    CLASS,
    PRIME,
    RING,
    POWER_SERIES,
    REGIONS,
    RESULT,
    TYPES
} type;

typedef struct {
    const uint8_t *next;
    const uint8_t *end;
    contact_ctx *ctx;
    // The name of the field of the samples.
    const char *field_name;
    void *slots[TYPES][SLOTS];
    // For each type, the number of outputs so far.
    unsigned outputs[TYPES];
    const void *kept[MOST_KEPT];
    size_t kept_count;
    uint64_t mark;
    // The polls that are left until the callback interrupts.
    int polls;
    // Outputs that no later call uses.
    struct {
        const char *text;
        const uint64_t *words;
        const int64_t *integers;
        contact_rational ratio;
        contact_invariants point;
        uint64_t word;
        int64_t integer;
        size_t count;
        int truth;
    } out;
} script;

uint8_t byte(script *in);
// A number that is mostly small, and at times near a power of two of either sign.
int64_t number(script *in);
// A number that is `usual` for the byte 0.
int64_t number_from(script *in, int64_t usual);
// A rational number that is `usual` for zeros. It may be infinite or have a negative denominator.
contact_rational ratio(script *in, int64_t usual);
// An index or the value of an enum, which is at times out of range.
size_t index_below(script *in, size_t count);

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define CHOOSE(...) choose(in, (const char *const[]){__VA_ARGS__}, LENGTH(((const char *const[]){__VA_ARGS__})))
const char *choose(script *in, const char *const *texts, size_t count);

// An argument of a type.
#define GET(type) argument(in, type)
void *argument(script *in, type wanted);
// An argument that may be left out, and is for the byte 0.
#define OPTIONAL(type) (byte(in) % 2 ? GET(type) : NULL)
// The slot for an output of a type.
#define OUT(type) output(in, type)
void *output(script *in, type made);
// Puts a handle from a view into a slot.
void adopt(script *in, type made, void *handle);
// Makes an object of a type from the samples.
void make_sample(script *in, type wanted);
const char *poly_text(script *in, type wanted);
const char *divisor_text(script *in);
const char *power_series_text(script *in);
const char *definition_text(script *in);

// Calls a function, and tells whether it has succeeded. The first success is logged.
#define CALL(name, ...) succeeded(in, #name, contact_##name(in->ctx, __VA_ARGS__))
bool succeeded(script *in, const char *name, contact_status status);

// Each of these makes one call of its subject.
void call_context(script *in);
void call_fields(script *in);
void call_polynomials(script *in);
void call_towers(script *in);
void call_local(script *in);
void call_numbers(script *in);
void call_curves(script *in);
void call_divisors(script *in);
void call_power_series(script *in);
void call_operation(script *in);

#endif
