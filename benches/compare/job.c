// One operation through the C API, in a new process: job OPERATION FIELD PRECISION, with the polynomial on standard input.
//
// It prints the CPU seconds from the polynomial as an object to the result as objects, which is what a peer is timed on.
// The precision "-" is none.
#define _POSIX_C_SOURCE 200809L
#include <contact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int main(int argc, char **argv)
{
    contact_ctx *ctx = contact_ctx_new();
    char *text = NULL;
    size_t capacity = 0;
    if (argc != 4 || !ctx || getline(&text, &capacity, stdin) < 0) return 1;

    contact_local_field *local = NULL;
    contact_field *field = NULL;
    contact_poly *f = NULL;
    size_t variables = 0;
    contact_status s = contact_local_field_from_text(ctx, argv[2], &local);
    if (s == CONTACT_OK) s = contact_local_field_coefficients(ctx, local, &field);
    if (s == CONTACT_OK) s = contact_local_field_variables(ctx, local, &variables);
    if (s == CONTACT_OK) s = contact_poly_from_text(ctx, field, variables == 1 ? "y" : "x,y", text, &f);

    const contact_value arguments[] = {
        {.kind = CONTACT_VALUE_LOCAL_FIELD, .key = "field", .handle = local},
        {.kind = CONTACT_VALUE_POLY, .key = "f", .handle = f},
        {.kind = CONTACT_VALUE_TEXT, .key = "prec", .text = argv[3]},
    };
    const size_t count = strcmp(argv[3], "-") == 0 ? 2 : 3;
    contact_result *result;
    const contact_value *value;
    const double start = cpu_seconds();
    if (s == CONTACT_OK) s = contact_run(ctx, argv[1], arguments, count, NULL, &result, &value);
    const double spent = cpu_seconds() - start;

    if (s == CONTACT_OK) printf("%.9f\n", spent);
    else fprintf(stderr, "%s\n", contact_ctx_message(ctx));
    free(text);
    contact_ctx_free(ctx);
    return s != CONTACT_OK;
}
