// Assertions for the tests of the ABI. They use the context `ctx` of the enclosing scope.
#ifndef CHECK_H
#define CHECK_H

#include <contact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition, ""))

// The call succeeds.
#define OK(call) expect(ctx, (call), CONTACT_OK, "", __FILE__, __LINE__)

// The call fails with this status and with these words in its message, and leaves the live bytes as they were.
#define REFUSED(call, status, words)                            \
    do {                                                        \
        size_t bytes_before = live_bytes(ctx);                  \
        expect(ctx, (call), status, words, __FILE__, __LINE__); \
        CHECK(live_bytes(ctx) == bytes_before);                 \
    } while (0)

#define SAME_TEXT(text, expected) same_text(text, expected, __FILE__, __LINE__)

static inline void fail(const char *file, int line, const char *what, const char *detail)
{
    fprintf(stderr, "%s:%d: %s %s\n", file, line, what, detail);
    exit(1);
}

static inline void expect(contact_ctx *ctx, contact_status status, contact_status expected, const char *words,
                          const char *file, int line)
{
    const char *message = contact_ctx_message(ctx);
    if (status != expected || !strstr(message, words) || strchr(message, '\n'))
        fail(file, line, contact_status_name(status), message);
}

static inline void same_text(const char *text, const char *expected, const char *file, int line)
{
    if (strcmp(text, expected) != 0) fail(file, line, "unexpected text:", text);
}

static inline size_t live_bytes(contact_ctx *ctx)
{
    size_t bytes;
    OK(contact_ctx_live_bytes(ctx, &bytes));
    return bytes;
}

static inline uint64_t mark_of(contact_ctx *ctx)
{
    uint64_t mark;
    OK(contact_ctx_mark(ctx, &mark));
    return mark;
}

static inline contact_field *field_of(contact_ctx *ctx, const char *name)
{
    contact_field *field;
    OK(contact_field_from_text(ctx, name, &field));
    return field;
}

static inline contact_poly *poly_of(contact_ctx *ctx, const contact_field *field, const char *names, const char *text)
{
    contact_poly *poly;
    OK(contact_poly_from_text(ctx, field, names, text, &poly));
    return poly;
}

static inline const char *text_of(contact_ctx *ctx, const contact_poly *poly, const char *names)
{
    const char *text;
    OK(contact_poly_to_text(ctx, poly, names, &text));
    return text;
}

static inline int are_equal(contact_ctx *ctx, const contact_poly *a, const contact_poly *b)
{
    int equal;
    OK(contact_poly_equal(ctx, a, b, &equal));
    return equal;
}

static inline contact_rational ratio(int64_t numerator, int64_t denominator)
{
    contact_rational value = {numerator, denominator};
    return value;
}

static inline int is(contact_rational value, int64_t numerator, int64_t denominator)
{
    return value.numerator == numerator && value.denominator == denominator;
}

// An interrupt callback that stops at the poll whose number it is given.
static inline int count_down(void *polls_left)
{
    return --*(long *)polls_left == 0;
}

static inline contact_tower *tower_of(contact_ctx *ctx, const char *field, const char *text, contact_rational slope)
{
    contact_tower *tower;
    OK(contact_tower_from_text(ctx, field_of(ctx, field), text, &slope, 1, &tower));
    return tower;
}

static inline contact_series *series_of(contact_ctx *ctx, const contact_tower *tower, const char *text)
{
    contact_series *series;
    OK(contact_series_from_text(ctx, tower, text, &series));
    return series;
}

static inline const char *series_text(contact_ctx *ctx, const contact_series *series)
{
    const char *text;
    OK(contact_series_to_text(ctx, series, &text));
    return text;
}

static inline contact_arith *arith_of(contact_ctx *ctx, const contact_tower *tower, contact_rational rho, int method)
{
    contact_arith *arith;
    OK(contact_arith_new(ctx, tower, rho, method, &arith));
    return arith;
}

#endif
