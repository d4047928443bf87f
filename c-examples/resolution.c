// The Tjurina number of a singular point, and the dual graph of its embedded resolution.
#include <contact.h>
#include <inttypes.h>
#include <stdio.h>

static void print_divisor(size_t index, const contact_exceptional_divisor *divisor)
{
    printf("E%zu: order %" PRIu64 ", self-intersection %" PRId64 ", meets", index, divisor->order, divisor->self_intersection);
    for (size_t i = 0; i < divisor->neighbour_count; i++) printf(" E%zu", divisor->neighbours[i]);
    for (size_t i = 0; i < divisor->branch_count; i++) printf(" and branch %zu", divisor->branches[i]);
    printf("\n");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    if (!ctx) return 1;

    contact_field *q;
    contact_poly *f;
    const contact_exceptional_divisor *divisors;
    uint64_t tjurina;
    size_t count = 0;

    contact_status s = contact_field_rationals(ctx, &q);
    if (s == CONTACT_OK) s = contact_poly_from_equation(ctx, q, "x,y", "y^2 = x^3/(1 - x)", &f);
    if (s == CONTACT_OK) s = contact_poly_tjurina(ctx, f, &tjurina);
    if (s == CONTACT_OK) printf("Tjurina number %" PRIu64 "\n", tjurina);
    if (s == CONTACT_OK) s = contact_poly_resolution(ctx, f, &divisors, &count);
    for (size_t i = 0; i < count; i++) print_divisor(i, &divisors[i]);

    if (s != CONTACT_OK) fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    contact_ctx_free(ctx);
    return s;
}

// Output:
// Tjurina number 2
// E0: order 2, self-intersection -3, meets E2
// E1: order 3, self-intersection -2, meets E2
// E2: order 6, self-intersection -1, meets E0 E1 and branch 0
