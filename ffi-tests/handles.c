// The context as an arena: ownership, marks, views, and handles that are wrong.
#include "check.h"

static void constants_are_fixed(void)
{
    const contact_status statuses[] = {
        CONTACT_OK,          CONTACT_INVALID,  CONTACT_SYNTAX,        CONTACT_PRECISION,
        CONTACT_UNSUPPORTED, CONTACT_LIMIT,    CONTACT_TIMEOUT,       CONTACT_NO_MEMORY,
        CONTACT_INTERRUPTED, CONTACT_INTERNAL, CONTACT_NULL_ARGUMENT, CONTACT_BAD_HANDLE};
    for (int i = 0; i < 12; i++) CHECK((int)statuses[i] == i);
    SAME_TEXT(contact_status_name(CONTACT_BAD_HANDLE), "CONTACT_BAD_HANDLE");
    SAME_TEXT(contact_status_name(-1), "unknown status");
    SAME_TEXT(contact_version(), CONTACT_VERSION);
}

static void null_is_refused(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *x = poly_of(ctx, q, "x", "x"), *out = NULL;
    CHECK(contact_poly_add(NULL, x, x, &out) == CONTACT_NULL_ARGUMENT);
    CHECK(contact_ctx_cancel(NULL) == CONTACT_NULL_ARGUMENT);
    CHECK(contact_ctx_set_work_limit(NULL, 1) == CONTACT_NULL_ARGUMENT);
    CHECK(contact_ctx_free(NULL) == CONTACT_OK);
    SAME_TEXT(contact_ctx_message(NULL), "the context is NULL");
    REFUSED(contact_poly_add(ctx, x, NULL, &out), CONTACT_NULL_ARGUMENT, "'b' is NULL");
    REFUSED(contact_poly_add(ctx, x, x, NULL), CONTACT_NULL_ARGUMENT, "output");
    REFUSED(contact_poly_div_rem(ctx, x, x, &out, NULL), CONTACT_NULL_ARGUMENT, "output");
    REFUSED(contact_poly_from_text(ctx, q, "x", NULL, &out), CONTACT_NULL_ARGUMENT, "'text'");
    REFUSED(contact_poly_from_terms(ctx, q, NULL, &out), CONTACT_NULL_ARGUMENT, "'terms'");
    REFUSED(contact_poly_inverse_truncated(ctx, x, NULL, 1, &out), CONTACT_NULL_ARGUMENT, "'orders'");
    OK(contact_free(ctx, NULL));
    CHECK(out == NULL);
}

static void wrong_handles_are_refused(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_poly *freed = poly_of(ctx, q, "x", "x"), *out = NULL;
    OK(contact_free(ctx, freed));
    contact_poly *heir = poly_of(ctx, q, "x", "2*x");
    REFUSED(contact_poly_pow(ctx, freed, 2, &out), CONTACT_BAD_HANDLE, "freed");
    REFUSED(contact_free(ctx, freed), CONTACT_BAD_HANDLE, "freed");
    REFUSED(contact_poly_pow(ctx, (contact_poly *)q, 2, &out), CONTACT_BAD_HANDLE, "contact_field, not contact_poly");
    REFUSED(contact_poly_pow(ctx, (contact_poly *)&out, 2, &out), CONTACT_BAD_HANDLE, "'a'");

    contact_ctx *other = contact_ctx_new();
    contact_poly *foreign = poly_of(other, field_of(other, "Q"), "x", "x");
    REFUSED(contact_poly_pow(ctx, foreign, 2, &out), CONTACT_BAD_HANDLE, "another context");
    OK(contact_ctx_free(other));
    REFUSED(contact_free(ctx, foreign), CONTACT_BAD_HANDLE, "another context");

    CHECK(out == NULL);
    OK(contact_free(ctx, q));
    SAME_TEXT(text_of(ctx, heir, "x"), "2*x");
}

static void a_handle_never_comes_back(contact_ctx *ctx)
{
    contact_field *first = field_of(ctx, "Q"), *later;
    OK(contact_free(ctx, first));
    for (long i = 0; i < 70000; i++) {
        OK(contact_field_rationals(ctx, &later));
        CHECK(later != first);
        OK(contact_free(ctx, later));
    }
}

static void marks_and_views_return_their_bytes(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    size_t without = live_bytes(ctx);
    contact_poly *old = poly_of(ctx, q, "x", "x + 2^200");
    const char *view = text_of(ctx, old, "t");
    size_t with = live_bytes(ctx);
    CHECK(with > without);

    uint64_t mark = mark_of(ctx);
    contact_poly *young[100];
    for (int i = 0; i < 100; i++) {
        OK(contact_poly_pow(ctx, old, i % 5, &young[i]));
        text_of(ctx, i % 2 ? old : young[i / 2], "x");
    }
    for (int i = 0; i < 100; i += 3) OK(contact_free(ctx, young[i]));
    OK(contact_ctx_release(ctx, mark));
    CHECK(live_bytes(ctx) == with);
    for (int i = 0; i < 100; i++) REFUSED(contact_free(ctx, young[i]), CONTACT_BAD_HANDLE, "freed");

    CHECK(strncmp(view, "t + 1606938", 11) == 0);
    OK(contact_free(ctx, old));
    CHECK(live_bytes(ctx) == without);
}

static void a_kept_handle_outlives_its_scratch(contact_ctx *ctx)
{
    size_t before = live_bytes(ctx);
    uint64_t mark = mark_of(ctx);
    contact_field *q = field_of(ctx, "Q");
    contact_poly *polys[4];
    for (int i = 0; i < 4; i++) {
        polys[i] = poly_of(ctx, q, "x", "x + 2");
        text_of(ctx, polys[i], "x");
    }
    OK(contact_keep(ctx, polys[1]));
    OK(contact_keep(ctx, polys[3]));
    OK(contact_keep(ctx, polys[3]));
    OK(contact_ctx_release(ctx, mark));
    REFUSED(contact_keep(ctx, polys[2]), CONTACT_BAD_HANDLE, "freed");
    SAME_TEXT(text_of(ctx, polys[1], "t"), "t + 2");
    SAME_TEXT(text_of(ctx, polys[3], "t"), "t + 2");
    OK(contact_free(ctx, polys[1]));
    OK(contact_ctx_release(ctx, mark));
    OK(contact_free(ctx, polys[3]));
    CHECK(live_bytes(ctx) == before);
}

static void a_converter_fails_like_the_library(contact_ctx *ctx)
{
    REFUSED(contact_ctx_fail(ctx, CONTACT_LIMIT, "too\nlarge"), CONTACT_LIMIT, "too large");
    REFUSED(contact_ctx_fail(ctx, CONTACT_OK, "no failure"), CONTACT_INTERNAL, "no failure");
    REFUSED(contact_ctx_fail(ctx, CONTACT_LIMIT, NULL), CONTACT_NULL_ARGUMENT, "message");
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    SAME_TEXT(contact_ctx_message(ctx), "");
    constants_are_fixed();
    null_is_refused(ctx);
    wrong_handles_are_refused(ctx);
    a_handle_never_comes_back(ctx);
    a_converter_fails_like_the_library(ctx);
    marks_and_views_return_their_bytes(ctx);
    a_kept_handle_outlives_its_scratch(ctx);
    OK(contact_ctx_release(ctx, 0));
    CHECK(live_bytes(ctx) == 0);
    return contact_ctx_free(ctx);
}
