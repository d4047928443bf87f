// The state of one call from GP. Its scratch lies on the PARI stack.
#ifndef CONTACT_PARI_JOB_H
#define CONTACT_PARI_JOB_H

#include <contact.h>
#include <pari/pari.h>
#include <pthread.h>

#if PARI_VERSION_CODE >= PARI_VERSION(2, 16, 0)
#define valuation_of_series valser
#else
#define valuation_of_series valp
#endif

// More than any tower has.
#define MAX_VARIABLES 48

struct job {
    contact_ctx *ctx;

    // What the coefficients of the arguments show of their field. Each may be NULL.
    GEN characteristic, modulus, ffelt, adic_prime;
    // I or a quadgen, if that stands for the root of the modulus.
    GEN quadratic;
    contact_field *field;

    // The variables that occur, and then those of the job: x and y, or z and the coordinates of a tower.
    long found[MAX_VARIABLES + 1], found_count;
    long variables[MAX_VARIABLES], variable_count;

    // The place, if it is a polynomial, and the variable that a result has for its root. Each may be NULL.
    GEN place, root;
    // The variables of a new tower, or NULL.
    GEN coordinates;
    // The number of the tower that owns the context, so that it outlives the call. 0 if there is none.
    long owner;
};

#include "../common/operation.h"
#include "../common/signals.h"

static void refuse(const char *message)
{
    pari_err(e_MISC, "contact: %s", message);
}

static void check(struct job *job, contact_status status)
{
    if (status != CONTACT_OK) refuse(contact_ctx_message(job->ctx));
}

static pthread_t main_thread;

__attribute__((constructor)) static void start_plugin(void)
{
    main_thread = pthread_self();
    load_table();
}

static int is_main_thread(void)
{
    return pthread_equal(pthread_self(), main_thread);
}

static int is_interrupted(void *unused)
{
    (void)unused;
    return PARI_SIGINT_pending || has_signal_arrived();
}

// Signals are blocked during conversions too.
static void poll_signals(void)
{
    if (is_interrupted(NULL)) refuse("interrupted");
}

#endif
