// Prepared towers as values of the type contacttower.
#ifndef CONTACT_SINGULAR_TOWERS_H
#define CONTACT_SINGULAR_TOWERS_H

#include "job.h"

#include <Singular/blackbox.h>
#include <Singular/links/silink.h>

// The value of the type contacttower. Copies share it, and it serves in every ring over its field.
struct kept_tower {
    context owner;
    prepared tower;
    uint64_t mark;
    coeffs field;
    size_t copies;
};

static int tower_type;

static void destroy_tower(blackbox *, void *data)
{
    auto *kept = (kept_tower *)data;
    if (!kept || --kept->copies > 0) return;
    nKillChar(kept->field);
    delete kept;
}

static void *copy_tower(blackbox *, void *data)
{
    if (data) ((kept_tower *)data)->copies++;
    return data;
}

static BOOLEAN assign_tower(leftv left, leftv right)
{
    if (right->Typ() != tower_type) {
        WerrorS("contact: a contacttower takes only the value of another");
        return TRUE;
    }
    void *value = copy_tower(nullptr, right->Data());
    destroy_tower(nullptr, left->Data());
    if (left->e)
        left->LData()->data = value;
    else if (left->rtyp == IDHDL)
        IDDATA((idhdl)left->data) = (char *)value;
    else
        left->data = value;
    return FALSE;
}

static char *describe_tower(blackbox *, void *data)
{
    if (!data) return omStrDup("no tower");
    return omStrDup(("a contact tower of height " + std::to_string(((kept_tower *)data)->tower.variables - 2)).c_str());
}

static void register_tower_type()
{
    blackbox *type = (blackbox *)omAlloc0(sizeof(blackbox));
    type->blackbox_Init = [](blackbox *) -> void * { return nullptr; };
    type->blackbox_destroy = destroy_tower;
    type->blackbox_Copy = copy_tower;
    type->blackbox_Assign = assign_tower;
    type->blackbox_String = describe_tower;
    // A tower serves only its own process. It crosses a link without its value, since the reader would wait for ever
    // otherwise.
    type->blackbox_serialize = [](blackbox *, void *, si_link link) {
        sleftv name;
        name.Init();
        name.rtyp = STRING_CMD;
        name.data = (void *)"contacttower";
        return link->m->Write(link, &name);
    };
    type->blackbox_deserialize = [](blackbox **, void **data, si_link) -> BOOLEAN {
        *data = nullptr;
        return FALSE;
    };
    tower_type = setBlackboxStuff(type, "contacttower");
}

#endif
