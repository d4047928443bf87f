// The reading of a script, its slots, and its findings.
#include "script.h"

#include <stdio.h>
#include <string.h>

#define MOST_STEPS 16
#define MOST_FUNCTIONS 512

// The first finding of the script that runs, or an empty text.
static char finding[512];

uint8_t byte(script *in)
{
    return in->next < in->end ? *in->next++ : 0;
}

int64_t number(script *in)
{
    const uint8_t first = byte(in);
    if (first < 224) return first % 14 - (first >= 210 ? 14 : 0);
    const uint64_t size = (UINT64_C(1) << (byte(in) % 64)) + (first & 3) - 1;
    return (int64_t)(first & 4 ? 0 - size : size);
}

int64_t number_from(script *in, int64_t usual)
{
    const int64_t value = number(in);
    if (value == usual) return 0;
    return value == 0 ? usual : value;
}

contact_rational ratio(script *in, int64_t usual)
{
    const int64_t numerator = number_from(in, usual);
    return (contact_rational){numerator, number_from(in, 1)};
}

size_t index_below(script *in, size_t count)
{
    const uint8_t choice = byte(in);
    return choice < 240 ? choice % count : (size_t)number(in);
}

const char *choose(script *in, const char *const *texts, size_t count)
{
    return texts[byte(in) % count];
}

void *argument(script *in, type wanted)
{
    const uint8_t choice = byte(in);
    if (choice >= 250) return in->slots[byte(in) % TYPES][choice % SLOTS];
    // A polynomial for another use has other variables, or another field.
    if (wanted < POLY_TYPES && choice >= 160 && choice < 200) wanted = choice % POLY_TYPES;
    const bool wants_sample = choice >= 200;
    if (!wants_sample) {
        // An empty slot is that of a call that failed, or of none yet.
        for (unsigned age = choice; age < choice + (unsigned)SLOTS; age++) {
            void *handle = in->slots[wanted][(in->outputs[wanted] - 1 - age) % SLOTS];
            if (handle != NULL) return handle;
        }
    }
    make_sample(in, wanted);
    return in->slots[wanted][(in->outputs[wanted] - 1) % SLOTS];
}

void *output(script *in, type made)
{
    return &in->slots[made][in->outputs[made]++ % SLOTS];
}

void adopt(script *in, type made, void *handle)
{
    *(void **)output(in, made) = handle;
}

static void log_success(const char *name)
{
    static const char *logged[MOST_FUNCTIONS];
    size_t index = 0;
    while (logged[index] != NULL && logged[index] != name) index++;
    if (logged[index] != NULL || index + 1 == MOST_FUNCTIONS) return;
    logged[index] = name;
    fprintf(stderr, "succeeded: contact_%s\n", name);
}

bool succeeded(script *in, const char *name, contact_status status)
{
    if (status == CONTACT_OK) log_success(name);
    if (status == CONTACT_INTERNAL && finding[0] == 0) {
        snprintf(finding, sizeof finding, "contact_%s: %s", name, contact_ctx_message(in->ctx));
    }
    return status == CONTACT_OK;
}

// Frees every object, and checks that no memory is left.
static void finish(script *in)
{
    size_t live = 0;
    CALL(ctx_release, 0);
    for (size_t i = 0; i < in->kept_count; i++) CALL(free, in->kept[i]);
    const bool is_counted = CALL(ctx_live_bytes, &live);
    if ((!is_counted || live != 0) && finding[0] == 0) snprintf(finding, sizeof finding, "%zu bytes leak", live);
    if (contact_ctx_free(in->ctx) == CONTACT_OK) {
        log_success("ctx_free");
    } else {
        strcpy(finding, "the context cannot be freed");
    }
}

// Runs a script, and gives its finding or NULL.
const char *run_script(const uint8_t *bytes, size_t len)
{
    static void (*const subjects[])(script *) = {
        call_context, call_fields, call_polynomials, call_towers,       call_local,
        call_numbers, call_curves, call_divisors,    call_power_series, call_operation,
    };
    script own = {.next = bytes, .end = bytes + len, .ctx = contact_ctx_new()};
    script *in = &own;
    finding[0] = 0;
    in->field_name = CHOOSE("Q", "GF(101)", "GF(2)", "GF(3)", "GF(4)", "GF(9)", "Q(i)", "GF(2^61-1)", "GF(2^89-1)");
    CALL(ctx_set_work_limit, WORK_LIMIT);
    CALL(ctx_set_memory_limit, 100 << 20);
    for (int steps = 0; steps < MOST_STEPS && in->next < in->end; steps++) subjects[byte(in) % LENGTH(subjects)](in);
    finish(in);
    return finding[0] == 0 ? NULL : finding;
}
