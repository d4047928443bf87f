// The state of one call from Singular. A refusal is an exception, which never leaves the module.
#ifndef CONTACT_SINGULAR_JOB_H
#define CONTACT_SINGULAR_JOB_H

#include <Singular/libsingular.h>
#include <contact.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

using context = std::unique_ptr<contact_ctx, decltype(&contact_ctx_free)>;

struct job {
    // A call has a context of its own, until a new tower takes that over or an old one lends its own.
    context own{contact_ctx_new(), contact_ctx_free};
    contact_ctx *ctx = own.get();
    // The mark to which a lent context is released.
    const uint64_t *lent_since = nullptr;

    ring r = currRing;
    contact_field *field = nullptr;

    // The numbers in the ring of x and y, or of z and the coordinates of a tower.
    std::vector<int> variables;

    // The values that the result is made of.
    std::vector<sleftv> stack;

    ~job()
    {
        for (sleftv &value : stack) value.CleanUp(r);
        if (lent_since) contact_ctx_release(ctx, *lent_since);
    }
};

#include "../common/operation.h"
#include "../common/signals.h"

[[noreturn]] static void refuse(const std::string &message)
{
    throw std::runtime_error(message);
}

static void check(job *job, contact_status status)
{
    if (status != CONTACT_OK) refuse(contact_ctx_message(job->ctx));
}

static int is_interrupted(void *)
{
    return has_signal_arrived();
}

// Signals are deferred during conversions too.
static void poll_signals()
{
    if (has_signal_arrived()) refuse("interrupted");
}

static bool is_extension(coeffs field)
{
    return nCoeff_is_algExt(field) || nCoeff_is_GF(field);
}

#endif
