// The genus of a curve, from C++.
#include <contact.hpp>
#include <iostream>

int main()
{
    const contact::Context ctx;
    const contact::Field q = ctx.get(contact_field_rationals);
    const contact::Poly conic = ctx.get(contact_poly_from_text, q, "x,y", "y^2 - x");
    const contact::Poly quartic = ctx.get(contact_poly_from_text, q, "x,y", "x^3*y + y^3 + x");

    for (const contact::Poly &f : {quartic, conic * quartic}) {
        try {
            uint64_t genus, constant_degree;
            ctx.call(contact_curve_genus, ctx.get(contact_curve_new, f), &genus, &constant_degree);
            std::cout << ctx.get(contact_poly_to_text, f, "x,y") << " has the genus " << genus << "\n";
        } catch (const contact::Error &error) {
            std::cout << contact_status_name(error.status()) << ": " << error.what() << "\n";
        }
    }
}

// Output:
// y^3 + x^3*y + x has the genus 3
// CONTACT_INVALID: the curve is reducible, and has no genus: its factors have the total degrees 2, 4
