// The functions that contact.gp installs.
//
// GP leaves by longjmp on an error, and from its signal handler. So each call blocks signals and catches errors, frees
// its handles, and only then lets either go on. PARI's block holds for the calling thread alone, so the main thread also
// defers the signals that another thread takes.
#include "arguments.h"
#include "export.h"

// A call has a context of its own, unless it has a prepared tower among its arguments.
static GEN attempt(GEN compute(struct job *, const request *), const request *call)
{
    GEN tower = argument_of(call, "tower");
    const volatile long tower_number = tower ? number_in(tower) : 0;
    pari_sp start = avma;
    struct job *job = (struct job *)stack_calloc(sizeof *job);
    volatile GEN result = NULL, error = NULL;
    uint64_t mark = 0;
    BLOCK_SIGINT_START
    if (is_main_thread()) defer_signals();
    if (tower_number) pthread_mutex_lock(&towers_lock);
    tower_entry *volatile entry = tower_number ? *find_tower(tower_number) : NULL;
    job->ctx = entry ? entry->tower.ctx : contact_ctx_new();
    job->owner = entry ? entry->number : 0;
    pari_CATCH(CATCH_ALL) {
        error = pari_err_last();
    } pari_TRY {
        if (tower_number && !entry) refuse("the tower has been freed, or was made by another process");
        CALL(ctx_mark, &mark);
        CALL(ctx_set_interrupt, is_interrupted, NULL);
        result = gcopy(compute(job, call));
    } pari_ENDCATCH
    if (entry)
        contact_ctx_release(job->ctx, mark);
    else if (!job->owner)
        contact_ctx_free(job->ctx);
    else if (error)
        free_tower(job->owner);
    if (tower_number) pthread_mutex_unlock(&towers_lock);
    if (is_main_thread()) deliver_signals();
    BLOCK_SIGINT_END
    return error ? error : gerepileupto(start, result);
}

// The call with the primes of a number that an error names as further hints, or NULL for any other error.
static const request *with_hints(const request *call, GEN error)
{
    static const char cause[] = "cannot factor the composite divisor ";
    if (!is_word(call->operation, "maximal-order")) return NULL;
    const char *digits = strstr(stack_sprintf("%Ps", error), cause);
    if (!digits) return NULL;
    GEN primes = gel(Z_factor(strtoi(digits + strlen(cause))), 1), given = argument_of(call, "primes");
    const char *hints = given && typ(given) == t_STR ? GSTR(given) : "";
    for (long i = 1; i < lg(primes); i++) hints = stack_sprintf("%s%s%Ps", hints, *hints ? "," : "", gel(primes, i));

    request *again = (request *)stack_malloc(sizeof *again);
    argument *arguments = (argument *)stack_malloc((call->count + 1) * sizeof *arguments);
    *again = (request){call->operation, call->selection, call->columns, arguments, 0};
    for (long i = 0; i < call->count; i++)
        if (!is_word(call->arguments[i].name, "primes")) arguments[again->count++] = call->arguments[i];
    arguments[again->count++] = (argument){"primes", strtoGENstr(hints)};
    return again;
}

// Raises the error of an attempt, unless PARI can factor the number that stopped it.
static GEN run(GEN compute(struct job *, const request *), const request *call)
{
    pari_sp start = avma;
    GEN result = attempt(compute, call);
    while (typ(result) == t_ERROR) {
        call = with_hints(call, result);
        if (!call) pari_err(0, result);
        result = attempt(compute, call);
    }
    return gerepileupto(start, result);
}

static GEN answer(struct job *job, const request *call)
{
    GEN result = export(job, run_request(job, call));
    return call->columns ? matrix_of(result, call->columns) : result;
}

// A function for each operation, each of which passes a request to `run` with `answer`.
#include "contact_gp_functions.h"

// Any operation, with a vector of names and values in turn.
GEN gp_contact_call(const char *operation, GEN pairs)
{
    if (!pairs) pairs = cgetg(1, t_VEC);
    if (!is_vec_t(typ(pairs)) || lg(pairs) % 2 == 0) refuse("the arguments are a vector of names and values in turn");
    pari_sp start = avma;
    argument *arguments = scratch(lg(pairs));
    request call = {operation, NULL, 0, arguments, 0};
    for (long i = 1; i < lg(pairs); i += 2) {
        GEN name = gel(pairs, i), value = gel(pairs, i + 1);
        if (typ(name) != t_STR) pari_err_TYPE("contact [the name of a parameter]", name);
        if (argument_of(&call, GSTR(name))) pari_err(e_MISC, "contact: the argument %s is given twice", GSTR(name));
        if (is_word(GSTR(name), "select") && typ(value) == t_STR)
            call.selection = GSTR(value);
        else
            arguments[call.count++] = (argument){GSTR(name), value};
    }
    return gerepileupto(start, run(answer, &call));
}

static GEN round_trip(struct job *job, const request *call)
{
    survey(job, call->arguments->value, 0);
    if (job->found_count > 2) refuse("the polynomial has more than two variables");
    pick_variables(job, -1, -1);
    return export_in(job, import(job, call->arguments->value, 0, 2), job->variables);
}

// For tests and benchmarks of the conversions.
GEN gp_contact_round_trip(GEN f)
{
    const argument only = {"f", f};
    return run(round_trip, &(request){NULL, NULL, 0, &only, 1});
}

void gp_contact_tower_free(GEN tower)
{
    const long number = number_of_tower(tower);
    BLOCK_SIGINT_START
    if (is_main_thread()) defer_signals();
    free_tower(number);
    if (is_main_thread()) deliver_signals();
    BLOCK_SIGINT_END
}

// Whether the running PARI lays out its objects and its globals as the headers of this build do. It does so within one
// series of releases, such as 2.17, for the same kind of threads and the same order of limbs.
long gp_contact_suits_pari(void)
{
#ifdef PARI_KERNEL_GMP
    const int is_built_for_gmp = 1;
#else
    const int is_built_for_gmp = 0;
#endif
    // PARI's own kernel has no version.
    const int runs_gmp = pari_kernel_version()[0] != '\0';
    const int is_same_series = paricfg_version_code >> PARI_VERSION_SHIFT == PARI_VERSION_CODE >> PARI_VERSION_SHIFT;
    return is_same_series && runs_gmp == is_built_for_gmp && strcmp(paricfg_mt_engine, PARI_MT_ENGINE) == 0;
}
