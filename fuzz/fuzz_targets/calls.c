// Makes C calls of a string of bytes. Handles of any type, live or freed, go anywhere. No call may report a bug, and a
// release must give back all memory.
#include <contact.h>
#include <stdio.h>
#include <stdlib.h>

#define SLOTS 8
#define MOST 12

typedef struct {
    const uint8_t *next, *end;
    contact_ctx *ctx;
    void *slots[SLOTS];
} script;

static uint8_t byte(script *in)
{
    return in->next < in->end ? *in->next++ : 0;
}

// Mostly small, and at times near a power of two of either sign.
static int64_t number(script *in)
{
    const uint8_t first = byte(in);
    if (first < 224) return first % 14 - (first >= 210 ? 14 : 0);
    const uint64_t size = (UINT64_C(1) << (byte(in) % 64)) + (first & 3) - 1;
    return (int64_t)(first & 4 ? 0 - size : size);
}

static void check(script *in, contact_status status)
{
    if (status != CONTACT_INTERNAL) return;
    fprintf(stderr, "%s\n", contact_ctx_message(in->ctx));
    abort();
}

#define CALL(name, ...) check(in, contact_##name(in->ctx, __VA_ARGS__))

// The arrays have their exact lengths, which the sizes of the numbers need not fit.
static void from_terms(script *in, const contact_field *field, void **out)
{
    const size_t variables = byte(in) % 4, count = byte(in) % MOST, limb_count = byte(in) % 2 ? count : byte(in) % MOST;
    const uint8_t form = byte(in);
    int64_t exponents[4 * MOST], sizes[2][MOST];
    uint64_t limbs[MOST];
    for (size_t i = 0; i < variables * count; i++) exponents[i] = number(in);
    for (size_t i = 0; i < MOST; i++) {
        limbs[i] = i < limb_count ? (uint64_t)number(in) + 1 : 0;
        sizes[0][i] = form & 1 && i < count ? number(in) : 1;
        sizes[1][i] = form & 2 && i < count ? number(in) : 1;
    }
    const contact_terms terms = {variables, count, exponents, sizes[0], form & 2 ? sizes[1] : NULL, limbs, limb_count};
    CALL(poly_from_terms, field, &terms, (contact_poly **)out);
}

static void step(script *in, contact_field *field, contact_local_field *local)
{
    const uint8_t what = byte(in), which = byte(in);
    void *a = in->slots[which % SLOTS], *b = in->slots[which / SLOTS % SLOTS], *spare;
    void *out = &in->slots[byte(in) % SLOTS], *other = &spare;
    const int64_t n = number(in);
    const uint64_t orders[] = {(uint64_t)n, which / 64 + 1};
    const contact_rational ratio = {n, which / 64 + 1};
    union {
        contact_terms terms;
        contact_invariants point;
        uint64_t words[2];
        int truth;
    } result;
    size_t count;
    switch (what % 36) {
    case 0: CALL(free, a); break;
    case 1: CALL(poly_to_terms, a, &result.terms); break;
    case 2: CALL(poly_add, a, b, out); break;
    case 3: CALL(poly_mul, a, b, out); break;
    case 4: CALL(poly_pow, a, (uint64_t)n, out); break;
    case 5: CALL(poly_mul_truncated, a, b, orders, 1 + what / 128, out); break;
    case 6: CALL(poly_inverse_truncated, a, orders, 1 + what / 128, out); break;
    case 7: CALL(poly_div_exact, a, b, out); break;
    case 8: CALL(poly_div_rem, a, b, out, other); break;
    case 9: CALL(poly_div_rem_truncated, a, b, (uint64_t)n, out, other); break;
    case 10: CALL(poly_factor, a, out, other, &count); break;
    case 11: CALL(poly_gcd, a, b, out); break;
    case 12: CALL(poly_resultant, a, b, out); break;
    case 13: CALL(poly_factor_local, a, n, out); break;
    case 14: CALL(poly_invariants, a, &result.point); break;
    case 15: CALL(poly_at_infinity, a, out); break;
    case 16: CALL(factors_puiseux, a, which / 64, n, out); break;
    case 17: CALL(factors_tower, a, which / 64, ratio, out, result.words); break;
    case 18: CALL(factors_lift, a, n, out); break;
    case 19: CALL(curve_new, a, out); break;
    case 20: CALL(curve_genus, a, &result.words[0], &result.words[1]); break;
    case 21: CALL(curve_integral_basis, a, which / 64, out); break;
    case 22: CALL(curve_singularities, a, other, &count); break;
    case 23: CALL(curve_places, a, (uint64_t)n, other, &count); break;
    case 24: CALL(tower_new, field, (contact_poly *const[]){a, b}, 1 + what / 128, &ratio, 1, out); break;
    case 25: CALL(series_from_poly, a, b, out); break;
    case 26: CALL(arith_new, a, ratio, what / 64, out); break;
    case 27: CALL(arith_mul, a, b, in->slots[(uint64_t)n % SLOTS], out); break;
    case 28: CALL(arith_div_rem, a, b, in->slots[(uint64_t)n % SLOTS], out, other); break;
    case 29: CALL(local_poly_new, local, a, &n, what / 128, out); break;
    case 30: CALL(local_poly_slope_factors, a, n, other, &count); break;
    case 31: CALL(local_poly_factor, a, n, out); break;
    case 32: CALL(poly_p_maximal_basis, a, local, out); break;
    default: from_terms(in, field, out);
    }
}

void run_calls(const uint8_t *bytes, size_t len)
{
    static const char *const names[] = {"Q", "GF(2)", "GF(3)", "GF(101)", "GF(2^61-1)", "GF(4)", "GF(2^89-1)", "Q"};
    script own = {bytes, bytes + len, contact_ctx_new(), {NULL}}, *in = &own;
    const uint8_t choice = byte(in) % 8;
    contact_field *field = NULL;
    contact_local_field *local = NULL;
    uint64_t mark = 0;
    size_t live = 0;
    CALL(ctx_mark, &mark);
    CALL(field_from_text, names[choice], &field);
    CALL(local_field_from_text, choice == 7 ? "Qp(2)" : names[choice], &local);
    CALL(ctx_set_work_limit, 3000000);
    CALL(ctx_set_memory_limit, 100 << 20);
    for (int steps = 0; steps < 24 && in->next < in->end; steps++) step(in, field, local);
    CALL(ctx_release, mark);
    CALL(ctx_live_bytes, &live);
    if (live != 0) abort();
    check(in, contact_ctx_free(in->ctx));
}
