// Prepared towers as objects of GP.
#ifndef CONTACT_PARI_TOWERS_H
#define CONTACT_PARI_TOWERS_H

#include <sys/random.h>

#include "import.h"

// A prepared tower. GP has no finalizers, so its object holds a number that is looked up here.
typedef struct tower_entry {
    prepared tower;
    long number;
    struct tower_entry *next;
    // The 1 of the tower's field, or its I or quadgen, which lies in `words`. The object's own loses a finite field when it is
    // printed.
    GEN one;
    long words[];
} tower_entry;

// GP's threads share the towers. The lock is held through a call on one.
static pthread_mutex_t towers_lock = PTHREAD_MUTEX_INITIALIZER;
static tower_entry *towers;

static tower_entry **find_tower(long number)
{
    tower_entry **link = &towers;
    while (*link && (*link)->number != number) link = &(*link)->next;
    return link;
}

// Frees the tower with a number, if there is one.
static void free_tower(long number)
{
    pthread_mutex_lock(&towers_lock);
    tower_entry **link = find_tower(number), *entry = *link;
    if (entry) {
        *link = entry->next;
        contact_ctx_free(entry->tower.ctx);
        pari_free(entry);
    }
    pthread_mutex_unlock(&towers_lock);
}

// Fails unless a vector starts with `count` different variables.
static void check_variables(GEN list, size_t count)
{
    if (!list || !is_vec_t(typ(list)) || lg(list) <= (long)count || count > MAX_VARIABLES)
        pari_err(e_MISC, "contact: this needs a vector of %ld variables", (long)count);
    for (size_t i = 1; i <= count; i++) {
        if (!gequalX(gel(list, i))) pari_err_TYPE("contact [a variable]", gel(list, i));
        for (size_t earlier = 1; earlier < i; earlier++)
            if (varn(gel(list, earlier)) == varn(gel(list, i))) refuse("the variables must differ");
    }
}

static void set_variables(struct job *job, GEN list, size_t count)
{
    check_variables(list, count);
    job->variable_count = (long)count;
    for (size_t i = 0; i < count; i++) job->variables[i] = varn(gel(list, i + 1));
}

// A positive number of 62 random bits. With a counter, the object of a tower that another process has written, or a
// forked child has made, would name a tower of this process.
static long new_tower_number(void)
{
    ulong bits;
    if (getentropy(&bits, sizeof bits) != 0) refuse("the system gives no random number to name the tower");
    return (long)(bits >> 2) + 1;
}

// The object of a tower: its name, its number, its variables, and the 1 of its field. The tower takes over the context.
static GEN keep_tower(struct job *job, prepared tower)
{
    if (job->owner) refuse("a call can make one tower, and none from another");
    check_variables(job->coordinates, tower.variables);
    GEN one = job->ffelt ? FF_1(job->ffelt) : job->characteristic ? mkintmod(gen_1, job->characteristic) : gen_1;
    if (job->modulus) one = job->quadratic ? gmul(one, job->quadratic) : mkpolmod(one, job->modulus);
    const long number = new_tower_number();
    GEN object = mkvec4(strtoGENstr("contact tower"), stoi(number), job->coordinates, one);

    tower_entry *entry = pari_malloc(sizeof *entry + gsizebyte(one));
    pari_sp end = (pari_sp)(entry->words + gsizeword(one));
    entry->tower = tower;
    entry->number = number;
    entry->one = gcopy_avma(one, &end);
    pthread_mutex_lock(&towers_lock);
    entry->next = towers;
    towers = entry;
    pthread_mutex_unlock(&towers_lock);
    job->owner = number;
    return object;
}

// The number in the object of a tower, or 0 for any other value.
static long number_in(GEN g)
{
    const int is_tower = typ(g) == t_VEC && lg(g) == 5 && typ(gel(g, 1)) == t_STR && typ(gel(g, 2)) == t_INT;
    return is_tower ? maxss(itos_or_0(gel(g, 2)), 0) : 0;
}

static long number_of_tower(GEN tower)
{
    if (!number_in(tower)) pari_err_TYPE("contact [a tower]", tower);
    return number_in(tower);
}

// Makes the variables and the field of a tower those of the job, which runs in its context.
static const prepared *enter_tower(struct job *job, GEN object)
{
    const tower_entry *entry = *find_tower(number_of_tower(object));
    set_variables(job, gel(object, 3), entry->tower.variables);
    survey(job, entry->one, 0);
    job->field = entry->tower.field;
    return &entry->tower;
}

#endif
