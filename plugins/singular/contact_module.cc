// The functions that contact.lib calls.
//
// The handlers of Ctrl-C in Singular and in Sage may leave by longjmp. So each call defers signals, frees its handles,
// and only then delivers them.
#include "arguments.h"
#include "export.h"

#include <Singular/misc_ip.h>
#include <Singular/mod_lib.h>

#include <sstream>

namespace {

std::vector<leftv> linked(leftv first)
{
    std::vector<leftv> all;
    for (; first; first = first->next) all.push_back(first);
    return all;
}

// Takes an operation, a selection or "", the names of its arguments with spaces between them, the values of those that
// are required, and a list of the others. A last name that ends in * takes all values that are left.
void by_position(job *job, leftv first)
{
    std::vector<leftv> values = linked(first);
    if (values.size() < 4) refuse("this needs an operation, a selection, names and a list");
    const leftv rest = values.back();
    const std::vector<leftv> optional = items_of(rest);
    values.pop_back();
    const size_t required = values.size();
    values.insert(values.end(), optional.begin(), optional.end());
    std::istringstream names(text_of(values[2]));
    std::vector<argument> arguments;
    std::string name = " ";
    for (size_t i = 3; i < values.size(); i++) {
        if (name.back() != '*' && !(names >> name))
            refuse(std::string("an argument of the type ") + Tok2Cmdname(values[i]->Typ()) + " is left over");
        // Singular spreads a list that is the only optional argument.
        if (name == "point" && i == required && optional.size() > 1 && !has_type(values[i], IDEAL_CMD) &&
            !has_type(values[i], LIST_CMD)) {
            arguments.push_back({name, rest});
            break;
        }
        arguments.push_back({name.substr(0, name.find('*')), values[i]});
    }
    const char *selection = text_of(values[1]);
    put_value(job, *conversion(job, text_of(values[0]), arguments).run(*selection ? selection : nullptr));
}

// Takes an operation, and a list of names and values in turn.
void by_name(job *job, leftv first)
{
    const char *operation = text_of(first), *selection = nullptr;
    const std::vector<leftv> pairs = items_of(first->next);
    if (pairs.size() % 2) refuse("the arguments are names and values in turn");
    std::vector<argument> arguments;
    for (size_t i = 0; i < pairs.size(); i += 2) {
        const std::string name = text_of(pairs[i]);
        for (size_t earlier = 0; earlier < i; earlier += 2)
            if (name == text_of(pairs[earlier])) refuse("the argument " + name + " is given twice");
        if (name == "select")
            selection = text_of(pairs[i + 1]);
        else
            arguments.push_back({name, pairs[i + 1]});
    }
    put_value(job, *conversion(job, operation, arguments).run(selection));
}

// For tests and benchmarks of the conversions.
void round_trip(job *job, leftv first)
{
    const poly f = poly_of(first);
    pick_variables(job, {f}, 0, 0);
    put_cleared(job, import(job, f, 0, 2), job->variables.data(), NO_VARIABLE);
}

BOOLEAN run(void body(job *, leftv), leftv result, leftv arguments)
try {
    job job;
    if (!job.r) refuse("no ring is active");
    if (job.r->qideal || rIsNCRing(job.r)) refuse("the ring must be a commutative polynomial ring, and no qring");
    check(&job, contact_ctx_set_interrupt(job.ctx, is_interrupted, nullptr));
    body(&job, arguments);
    result->rtyp = job.stack.back().rtyp;
    result->data = job.stack.back().data;
    job.stack.pop_back();
    return FALSE;
} catch (const std::exception &error) {
    // Werror has a buffer of a fixed size.
    char line[1024];
    snprintf(line, sizeof line, "contact: %s", error.what());
    WerrorS(line);
    return TRUE;
}

template <void body(job *, leftv)> BOOLEAN entry(leftv result, leftv arguments)
{
    defer_signals();
    const BOOLEAN failed = run(body, result, arguments);
    deliver_signals();
    return failed;
}

// Singular loads a module of another version with a mere warning, and then their type tags differ.
bool is_own_version()
{
    char *description = versionString();
    const bool is_own = strstr(description, "version " VERSION " ");
    omFree(description);
    return is_own;
}

} // namespace

extern "C" __attribute__((visibility("default"))) int SI_MOD_INIT(contact_module)(SModulFunctions *host)
{
    if (!is_own_version()) {
        WerrorS("contact: the module was built for Singular " VERSION ": build it again for this one");
        return MAX_TOK;
    }
    register_tower_type();
    load_table();
    const std::pair<const char *, BOOLEAN (*)(leftv, leftv)> functions[] = {
        {"runByPosition", entry<by_position>},
        {"runByName", entry<by_name>},
        {"runRoundTrip", entry<round_trip>},
    };
    for (const auto &[name, function] : functions) host->iiAddCproc("contact_module.so", name, FALSE, function);
    return MAX_TOK;
}
