// Uniformization.
#include "check.h"

static contact_regions *regions_of(contact_ctx *ctx, const contact_series_ring *ring, contact_power_series **series,
                                   size_t count, size_t expected)
{
    contact_regions *regions;
    size_t found;
    OK(contact_series_ring_uniformize(ctx, ring, series, count, 0, &regions, &found));
    CHECK(found == expected);
    return regions;
}

static void fields_of_a_region(contact_ctx *ctx, const contact_series_ring *ring, contact_power_series **series)
{
    contact_regions *regions = regions_of(ctx, ring, series, 2, 8);
    contact_region region;
    const char *text;
    OK(contact_regions_get(ctx, regions, 0, &region));
    CHECK(region.step_count == 0 && region.variables == 2 && region.is_zero[0] == 0 && region.is_zero[1] == 0);
    CHECK(region.cone_rows == 1 && region.cone[0] == -3 && region.cone[1] == 2);
    CHECK(region.exponents[0] == 3 && region.exponents[1] == 0 && region.exponents[2] == 0 && region.exponents[3] == 1);
    SAME_TEXT(region.coefficients[0], "-2");
    OK(contact_regions_get(ctx, regions, 1, &region));
    CHECK(region.is_zero[1] == 1 && region.coefficients[0] && !region.coefficients[1]);

    OK(contact_regions_get(ctx, regions, 2, &region));
    CHECK(region.step_count == 2 && region.is_zero[1] == -1 && region.equation_count == 0 && region.inequation_count == 2);
    CHECK(region.steps[0].kind == CONTACT_STEP_POWER && region.steps[0].power == 2 && !region.steps[0].text);
    CHECK(region.steps[1].kind == CONTACT_STEP_PARAMETER);
    SAME_TEXT(region.steps[1].old_name, "y");
    SAME_TEXT(region.steps[1].new_name, region.coordinates[1]);
    SAME_TEXT(region.steps[1].scale, "x1^3");
    SAME_TEXT(region.inequations[1], "l1^2 - 2");
    OK(contact_regions_get(ctx, regions, 3, &region));
    SAME_TEXT(region.equations[0], "l1^2 - 2");

    OK(contact_regions_to_text(ctx, regions, 7, &text));
    SAME_TEXT(text, "where x = 0, y = 0\nf1 = 0\nf2 = 0");
    REFUSED(contact_regions_get(ctx, regions, 8, &region), CONTACT_INVALID, "no region 8");
}

static void terms_of_a_root(contact_ctx *ctx, const contact_series_ring *ring)
{
    contact_power_series *series;
    const char *terms;
    const int64_t *weights;
    OK(contact_power_series_from_text(ctx, ring, "exp(y) - 1 - x", &series));
    contact_regions *regions = regions_of(ctx, ring, &series, 1, 7);
    OK(contact_regions_expand(ctx, regions, 3, "s1", 3, &terms, &weights));
    SAME_TEXT(terms, "-1/2*x + 1/3*x^2");
    CHECK(weights[0] == 1 && weights[1] == 0);
    REFUSED(contact_regions_expand(ctx, regions, 0, "s1", 3, &terms, &weights), CONTACT_INVALID, "no step");
    REFUSED(contact_regions_expand(ctx, regions, 3, NULL, 3, &terms, &weights), CONTACT_NULL_ARGUMENT, "series");
    REFUSED(contact_regions_expand(ctx, regions, 3, "s1", UINT64_MAX, &terms, &weights), CONTACT_LIMIT, "order");
}

// The boundary of this fold solves two coupled equations, which come as two steps in a row.
static void steps_of_a_system(contact_ctx *ctx)
{
    contact_series_ring *ring;
    contact_power_series *series;
    contact_regions *regions;
    contact_region region;
    size_t count, systems = 0;
    OK(contact_series_ring_new(ctx, field_of(ctx, "Q"), "x,y,z", &ring));
    OK(contact_power_series_from_text(ctx, ring, "z*exp(z) - z + sin(y)*z - x", &series));
    OK(contact_series_ring_uniformize(ctx, ring, &series, 1, 0, &regions, &count));
    for (size_t i = 0; i < count; i++) {
        OK(contact_regions_get(ctx, regions, i, &region));
        for (size_t j = 0; j < region.step_count; j++) {
            const contact_step *step = &region.steps[j];
            if (step->kind != CONTACT_STEP_SYSTEM) continue;
            CHECK(step->power == 2 && !step->old_name && step->text && j + 1 < region.step_count);
            CHECK(step[1].kind == CONTACT_STEP_SYSTEM && step[1].power == 2 && strstr(step->text, step[1].new_name));
            systems++;
            j++;
        }
    }
    CHECK(systems > 0);
}

static void limits(contact_ctx *ctx, const contact_series_ring *ring, contact_power_series *series)
{
    contact_regions *regions;
    size_t count;
    const size_t before = live_bytes(ctx);
    contact_status status = CONTACT_INTERRUPTED;
    REFUSED(contact_series_ring_uniformize(ctx, ring, &series, 1, 3, &regions, &count), CONTACT_LIMIT, "limit of 3");
    REFUSED(contact_series_ring_uniformize(ctx, ring, NULL, 1, 0, &regions, &count), CONTACT_NULL_ARGUMENT, "series");
    OK(contact_ctx_set_poll_interval(ctx, 5000));
    for (long stop = 1, left; status != CONTACT_OK; stop += 1 + stop / 3) {
        CHECK(status == CONTACT_INTERRUPTED && live_bytes(ctx) == before);
        left = stop;
        OK(contact_ctx_set_interrupt(ctx, count_down, &left));
        status = contact_series_ring_uniformize(ctx, ring, &series, 1, 0, &regions, &count);
        OK(contact_ctx_set_interrupt(ctx, NULL, NULL));
    }
    CHECK(count > 3);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_series_ring *ring;
    contact_power_series *series[3];
    const char *const texts[] = {"y^2 - 2*x^3", "y", "sin(y)^2 - x^3"};
    OK(contact_series_ring_new(ctx, field_of(ctx, "Q"), "x,y", &ring));
    for (int i = 0; i < 3; i++) OK(contact_power_series_from_text(ctx, ring, texts[i], &series[i]));
    fields_of_a_region(ctx, ring, series);
    terms_of_a_root(ctx, ring);
    steps_of_a_system(ctx);
    limits(ctx, ring, series[2]);
    return contact_ctx_free(ctx);
}
