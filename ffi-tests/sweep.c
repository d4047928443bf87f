// Every capability, on a small stack, under interrupts at spread polls and under limits on memory of many sizes. Each
// ends in its status, and leaves nothing behind.
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <pthread.h>
#include <sys/resource.h>

#define STACK_BYTES (256 << 10)
#define TRY(name, ...) do { const contact_status s = contact_##name(ctx, __VA_ARGS__); if (s != CONTACT_OK) return s; } while (0)

typedef contact_status job(contact_ctx *ctx);

static const char CURVE[] = "((y^2 - x^3)^2 - x^5*y)*(y^2 - 2*x^2 - x^5) + x^13";

// A polynomial over a named field.
#define READ(name, names, text, poly) do { contact_field *k; TRY(field_from_text, name, &k); TRY(poly_from_text, k, names, text, poly); } while (0)

static contact_status towers(contact_ctx *ctx)
{
    contact_field *field;
    contact_tower *tower;
    contact_arith *arith;
    contact_series *a, *b, *c;
    const contact_rational slope = ratio(7, 1);
    TRY(field_from_text, "GF(32003)", &field);
    TRY(tower_from_text, field, "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2", &slope, 1, &tower);
    TRY(series_from_text, tower, "phi4^2 + z^2*phi3*phi4*(1 + z + phi1)^9", &a);
    TRY(series_from_text, tower, "phi4 + z^8*(1 + phi1 + z)^5*phi2", &b);
    for (int method = CONTACT_METHOD_ELEMENTARY; method <= CONTACT_METHOD_FLATTENED; method++) {
        TRY(arith_new, tower, ratio(8, 1), method, &arith);
        TRY(arith_mul, arith, a, b, &c);
        TRY(arith_div_rem, arith, a, b, &c, &c);
    }
    return CONTACT_OK;
}

static contact_status p_adic_factors(contact_ctx *ctx)
{
    contact_local_field *field;
    contact_local_poly *f;
    contact_factors *factors;
    const contact_slope_factor *slopes;
    size_t count;
    TRY(local_field_from_text, "Qp(2)", &field);
    TRY(local_poly_from_text, field, "y", "((y^2 - 2)^2 + 32*y)*(y^3 + y + 1)*(y - 4) + 2^20", &f);
    TRY(local_poly_slope_factors, f, 60, &slopes, &count);
    return contact_local_poly_factor(ctx, f, 60, &factors);
}

static contact_status branches(contact_ctx *ctx)
{
    contact_poly *f;
    contact_factors *factors;
    contact_puiseux *series;
    contact_invariants point;
    READ("Q", "x,y", CURVE, &f);
    TRY(poly_factor_local, f, 10, &factors);
    TRY(factors_puiseux, factors, 0, 6, &series);
    return contact_poly_invariants(ctx, f, &point);
}

static contact_status curves(contact_ctx *ctx)
{
    contact_poly *f;
    contact_curve *curve;
    contact_basis *basis;
    const contact_singularity *points;
    const contact_place *places;
    uint64_t genus, degree;
    size_t count;
    READ("GF(11)", "x,y", CURVE, &f);
    TRY(curve_new, f, &curve);
    TRY(curve_genus, curve, &genus, &degree);
    TRY(curve_singularities, curve, &points, &count);
    TRY(curve_places, curve, 1, &places, &count);
    for (int algorithm = 0; algorithm < 4; algorithm++) TRY(curve_integral_basis, curve, algorithm, &basis);
    return CONTACT_OK;
}

static contact_status global_factors(contact_ctx *ctx)
{
    contact_poly *f, *unit;
    const contact_irreducible_factor *factors;
    size_t count;
    READ("Q[a]/(a^2 - 2)", "x", "(x^8 + 1)*(x^5 - a)", &f);
    return contact_poly_factor(ctx, f, &unit, &factors, &count);
}

static contact_status power_series(contact_ctx *ctx)
{
    contact_field *q;
    contact_series_ring *ring;
    contact_power_series *f;
    contact_regions *regions;
    size_t count;
    int is_zero;
    TRY(field_rationals, &q);
    TRY(series_ring_new, q, "x,y,z", &ring);
    TRY(power_series_from_text, ring, "atan(x) + atan(y) - atan((x + y)/(1 - x*y))", &f);
    TRY(power_series_is_zero, f, CONTACT_ZERO_TEST_AUTO, &is_zero);
    TRY(power_series_from_text, ring, "z^3 + x*z + sin(y)", &f);
    return contact_series_ring_uniformize(ctx, ring, &f, 1, 0, &regions, &count);
}

// Runs a job, which must end well or in one status, and releases what it has made.
static int is_stopped(contact_ctx *ctx, job *run, contact_status expected)
{
    const size_t before = live_bytes(ctx);
    const uint64_t mark = mark_of(ctx);
    const contact_status status = run(ctx);
    if (status != CONTACT_OK) expect(ctx, status, expected, "", __FILE__, __LINE__);
    OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    OK(contact_ctx_set_memory_limit(ctx, 0));
    OK(contact_ctx_release(ctx, mark));
    CHECK(live_bytes(ctx) == before);
    return status != CONTACT_OK;
}

static void sweep(contact_ctx *ctx, job *run, long stride)
{
    long left = -1, refused = 0;
    OK(contact_ctx_set_poll_interval(ctx, 200));
    OK(contact_ctx_set_interrupt(ctx, count_down, &left));
    CHECK(!is_stopped(ctx, run, CONTACT_OK));
    const long polls = -1 - left;
    CHECK(polls >= 200);
    for (long i = 0; i < 200; i += stride) {
        left = 1 + i * polls / 200;
        OK(contact_ctx_set_interrupt(ctx, count_down, &left));
        CHECK(is_stopped(ctx, run, CONTACT_INTERRUPTED));
    }
    for (long i = 0; i < 50; i += stride) {
        OK(contact_ctx_set_memory_limit(ctx, live_bytes(ctx) + 100 + (size_t)(i * i * i)));
        refused += is_stopped(ctx, run, CONTACT_NO_MEMORY);
    }
    CHECK(refused > 0 && !is_stopped(ctx, run, CONTACT_OK));
}

static void *sweep_all(void *data)
{
    job *const jobs[] = {towers, p_adic_factors, branches, curves, global_factors, power_series};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) sweep(data, jobs[i], getenv("UNDER_VALGRIND") ? 70 : 1);
    return NULL;
}

static contact_status gigabytes(contact_ctx *ctx)
{
    contact_poly *f;
    contact_factors *factors;
    READ("GF(2^61-1)", "x,y", "y^40 + y^20*(1 + x) + x*y + x^3", &f);
    return contact_poly_factor_local(ctx, f, 4000000, &factors);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    pthread_attr_t attributes;
    pthread_t thread;
    struct rusage usage;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0);
    CHECK(pthread_create(&thread, &attributes, sweep_all, ctx) == 0 && pthread_join(thread, NULL) == 0);
    if (!getenv("UNDER_VALGRIND")) {
        OK(contact_ctx_set_poll_interval(ctx, 1000000));
        OK(contact_ctx_set_memory_limit(ctx, 256 << 20));
        CHECK(is_stopped(ctx, gigabytes, CONTACT_NO_MEMORY));
        CHECK(getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_maxrss < 512 << 10);
    }
    return contact_ctx_free(ctx);
}
