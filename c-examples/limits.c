// Stops a long call in three ways. Each time the context and its handles stay usable.
#include <contact.h>
#include <stdio.h>

// A host would test its own flag for Ctrl-C here.
static int stop_at_third_poll(void *polls)
{
    return ++*(int *)polls >= 3;
}

static void raise_to(contact_ctx *ctx, const contact_poly *f, uint64_t exponent)
{
    contact_poly *power;
    contact_status s = contact_poly_pow(ctx, f, exponent, &power);
    puts(contact_status_name(s));
    if (s == CONTACT_OK) contact_free(ctx, power);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    contact_field *field;
    contact_poly *f;
    contact_status s = contact_field_prime(ctx, 2147483647, &field);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, "x,y", "x + y", &f);
    if (s != CONTACT_OK) {
        fprintf(stderr, "%s\n", contact_ctx_message(ctx));
        contact_ctx_free(ctx);
        return s;
    }

    int polls = 0;
    contact_ctx_set_interrupt(ctx, stop_at_third_poll, &polls);
    raise_to(ctx, f, 10000000);
    contact_ctx_set_interrupt(ctx, NULL, NULL);

    contact_ctx_set_time_limit(ctx, 0.01);
    raise_to(ctx, f, 10000000);
    contact_ctx_set_time_limit(ctx, 0);

    contact_ctx_set_memory_limit(ctx, 20000);
    raise_to(ctx, f, 10000000);
    raise_to(ctx, f, 10);

    return contact_ctx_free(ctx);
}

// Output:
// CONTACT_INTERRUPTED
// CONTACT_TIMEOUT
// CONTACT_NO_MEMORY
// CONTACT_OK
