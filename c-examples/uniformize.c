// The solutions of y^2 = x^2 + x^3 near the origin, read off the regions on which the difference vanishes.
#include <contact.h>
#include <stdio.h>

static contact_status print_step(contact_ctx *ctx, const contact_regions *regions, size_t index, const contact_step *step)
{
    const char *terms;
    const int64_t *weights;
    if (step->kind == CONTACT_STEP_CENTER) printf("  %s = %s\n", step->old_name, step->text);
    if (step->kind != CONTACT_STEP_SERIES) return CONTACT_OK;
    contact_status s = contact_regions_expand(ctx, regions, index, step->new_name, /* below degree */ 3, &terms, &weights);
    if (s == CONTACT_OK) printf("  %s = %s + ... solves %s = 0\n", step->new_name, terms, step->text);
    return s;
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_field *q;
    contact_series_ring *ring;
    contact_power_series *f;
    contact_regions *regions;
    size_t count = 0;
    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_series_ring_new(ctx, q, "x,y", &ring);
    if (s == CONTACT_OK) s = contact_power_series_from_text(ctx, ring, "y^2 - x^2 - x^3", &f);
    if (s == CONTACT_OK) s = contact_series_ring_uniformize(ctx, ring, &f, 1, /* at most */ 1000, &regions, &count);

    for (size_t i = 0; i < count && s == CONTACT_OK; i++) {
        contact_region region;
        s = contact_regions_get(ctx, regions, i, &region);
        if (s != CONTACT_OK || region.coefficients[0] || region.is_zero[0] == 1) continue;
        printf("region %zu of %zu is a branch:\n", i, count);
        for (size_t j = 0; j < region.step_count && s == CONTACT_OK; j++) s = print_step(ctx, regions, i, &region.steps[j]);
    }
    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// region 3 of 9 is a branch:
//   s1 = -1/2*x + 1/8*x^2 + ... solves s1^2 - 2*s1 - x = 0
//   y = x*s1 - x
// region 5 of 9 is a branch:
//   s1 = 1/2*x - 1/8*x^2 + ... solves s1^2 + 2*s1 - x = 0
//   y = x*s1 + x
