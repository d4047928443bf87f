// The lives of handles, and the limits and callbacks of the context.
#include "script.h"

#include <string.h>

static int interrupt(void *data)
{
    script *in = data;
    return in->polls-- == 0;
}

// Its call on the running context must be refused, or it would free the arguments of that call.
static void progress(void *data, const char *stage, uint64_t work)
{
    script *in = data;
    (void)stage;
    (void)work;
    CALL(ctx_release, 0);
}

static void keep(script *in)
{
    const void *handle = GET(byte(in) % TYPES);
    if (in->kept_count < MOST_KEPT && CALL(keep, handle)) in->kept[in->kept_count++] = handle;
}

// Frees a handle, and mostly forgets the others of its type, so that later calls reach what depends on it.
static void free_handle(script *in)
{
    const type chosen = byte(in) % TYPES;
    CALL(free, GET(chosen));
    if (byte(in) < 200) memset(in->slots[chosen], 0, sizeof in->slots[chosen]);
}

static bool is_kept(const script *in, const void *handle)
{
    for (size_t i = 0; i < in->kept_count; i++) {
        if (in->kept[i] == handle) return true;
    }
    return false;
}

// Releases to the mark or to any number, and mostly forgets the handles that are not kept.
static void release(script *in)
{
    CALL(ctx_release, byte(in) % 4 ? in->mark : (uint64_t)number(in));
    if (byte(in) >= 200) return;
    for (size_t i = 0; i < TYPES; i++) {
        for (size_t j = 0; j < SLOTS; j++) {
            if (!is_kept(in, in->slots[i][j])) in->slots[i][j] = NULL;
        }
    }
}

void call_context(script *in)
{
    switch (byte(in) % 15) {
    case 0: make_sample(in, byte(in) % TYPES); break;
    case 1: keep(in); break;
    case 2: free_handle(in); break;
    case 3: CALL(ctx_mark, &in->mark); break;
    case 4: release(in); break;
    case 5:
        in->polls = byte(in);
        CALL(ctx_set_interrupt, interrupt, in);
        break;
    case 6: CALL(ctx_set_progress, progress, in); break;
    case 7: succeeded(in, "ctx_cancel", contact_ctx_cancel(in->ctx)); break;
    case 8: CALL(ctx_set_poll_interval, UINT64_C(1) << byte(in) % 20); break;
    case 9: CALL(ctx_set_work_limit, WORK_LIMIT >> byte(in) % 16); break;
    case 10: CALL(ctx_set_memory_limit, (size_t)100 << 20 >> byte(in) % 20); break;
    case 11: CALL(ctx_set_kernel, (int)index_below(in, 3)); break;
    case 12: CALL(ctx_set_threads, byte(in) % 3); break;
    // A time limit that a call can reach would make the script unrepeatable.
    case 13: CALL(ctx_set_time_limit, 1000.0 * (double)number(in)); break;
    default: {
        const contact_status status = contact_ctx_fail(in->ctx, (int)number(in), poly_text(in, EQUATION));
        in->out.text = contact_status_name(status);
    }
    }
}
