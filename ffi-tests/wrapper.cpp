// contact.hpp: ownership, and failures as exceptions.
#include <contact.hpp>
#include <vector>

#include "check.h"

static contact::Poly plane(const contact::Context &ctx, const char *text)
{
    return ctx.get(contact_poly_from_text, ctx.get(contact_field_rationals), "x,y", text);
}

static void handles_free_themselves()
{
    const contact::Context ctx;
    {
        std::vector<contact::Poly> all = {plane(ctx, "x + y"), plane(ctx, "x - y")};
        all.push_back(all[0] * all[1]);
        all[0] = all[2] + all[0] - all[0];
        CHECK(all[0] == plane(ctx, "x^2 - y^2") && all[0] != all[1]);
        const size_t before = ctx.get(contact_ctx_live_bytes);
        CHECK(ctx.get(contact_poly_to_text, all[1], "s,t") == "-t + s" && ctx.get(contact_ctx_live_bytes) == before);

        const contact_irreducible_factor *factors;
        contact_poly *unit;
        size_t count;
        ctx.call(contact_poly_factor, all[0], &unit, &factors, &count);
        CHECK(count == 2 && ctx.own(factors[0].poly) * ctx.own(factors[1].poly) == plane(ctx, "y^2 - x^2"));
        ctx.own(unit);
    }
    CHECK(ctx.get(contact_ctx_live_bytes) == 0);
}

static void a_handle_keeps_its_context()
{
    const contact::Poly f = plane(contact::Context(), "y^2 - x^5 - 1");
    uint64_t genus, degree;
    f.context().call(contact_curve_genus, f.context().get(contact_curve_new, f), &genus, &degree);
    CHECK(genus == 2);
}

template <class Exception, class Body> static Exception thrown_by(Body body)
{
    try {
        body();
    } catch (const Exception &exception) {
        return exception;
    }
    fail(__FILE__, __LINE__, "nothing was thrown", "");
    abort();
}

static void failures_are_exceptions()
{
    const contact::Context ctx, other;
    const contact::Error error = thrown_by<contact::Error>([&] { plane(ctx, "x + z"); });
    CHECK(error.status() == CONTACT_SYNTAX && strstr(error.what(), "z"));
    CHECK(thrown_by<contact::Error>([&] { plane(ctx, "x") + plane(other, "x"); }).status() == CONTACT_BAD_HANDLE);

    const contact::Poly base = plane(ctx, "1 + x + y");
    const auto long_call = [&] { ctx.get(contact_poly_pow, base, 300); };
    ctx.set_interrupt([] { return true; });
    CHECK(thrown_by<contact::Error>(long_call).status() == CONTACT_INTERRUPTED);
    ctx.set_interrupt([]() -> bool { throw 7; });
    CHECK(thrown_by<int>(long_call) == 7);
    ctx.set_interrupt(nullptr);
    ctx.call(contact_ctx_set_poll_interval, 1);
    CHECK(ctx.get(contact_poly_pow, base, 2) == base * base);
}

int main()
{
    handles_free_themselves();
    a_handle_keeps_its_context();
    failures_are_exceptions();
}
