// Flattens a tower once, prints its flat levels, and computes a^3 + a in flat coordinates.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

#define TOWER "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2"

static contact_status print_levels(contact_ctx *ctx, const contact_flattening *flattening)
{
    static const char *const types[] = {"trivial", "first", "second"};
    size_t height = 0;
    contact_status s = contact_flattening_height(ctx, flattening, &height);
    for (size_t j = 1; s == CONTACT_OK && j <= height; j++) {
        contact_flat_level level;
        s = contact_flattening_level(ctx, flattening, j, &level);
        if (s == CONTACT_OK)
            printf("levels %zu to %zu: %s type, degree %" PRIu64 "\n", level.first_level, level.last_level,
                   types[level.kind], level.degree);
    }
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    const contact_rational infinity = {1, 0}, rho = {1, 1};
    const uint64_t delta = 4; // the largest degree of a merged run; 0 leaves the runs to the library
    contact_field *q;
    contact_tower *tower;
    contact_flattening *flattening;
    contact_series *series;
    contact_flat_series *a, *b;
    const char *text;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_tower_from_text(ctx, q, TOWER, &infinity, 1, &tower);
    if (s == CONTACT_OK) s = contact_flattening_new(ctx, tower, rho, delta, &flattening);
    if (s == CONTACT_OK) s = print_levels(ctx, flattening);

    // One conversion in, the whole chain, and one conversion out.
    if (s == CONTACT_OK) s = contact_series_from_text(ctx, tower, "1 + z^-2*phi3", &series);
    if (s == CONTACT_OK) s = contact_flat_series_from_series(ctx, flattening, series, &a);
    if (s == CONTACT_OK) s = contact_flat_series_mul(ctx, a, a, &b);
    if (s == CONTACT_OK) s = contact_flat_series_mul(ctx, b, a, &b);
    if (s == CONTACT_OK) s = contact_flat_series_add(ctx, b, a, &b);
    if (s == CONTACT_OK) s = contact_flat_series_to_series(ctx, b, &series);
    if (s == CONTACT_OK) s = contact_series_to_text(ctx, series, &text);

    if (s == CONTACT_OK)
        printf("a^3 + a = %s\n", text);
    else
        fprintf(stderr, "%s\n", contact_ctx_message(ctx));

    contact_ctx_free(ctx);
    return s;
}

// Output:
// levels 1 to 1: trivial type, degree 2
// levels 2 to 3: second type, degree 4
// a^3 + a = 4*z^(-2)*phi3 + 2
