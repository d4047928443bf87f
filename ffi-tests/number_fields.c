// Primes, rings of integers and cluster pictures.
#include "check.h"

static void primes(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q"), *residues;
    contact_local_field *q3, *series;
    contact_poly *f = poly_of(ctx, q, "y", "y^4 + 9"), *square = poly_of(ctx, q, "y", "y^2"), *three = poly_of(ctx, q, "y", "3");
    contact_poly *generator, *lift;
    contact_prime *const *above;
    contact_element *residue;
    uint64_t ramification, residue_degree;
    int64_t valuation;
    size_t count;
    OK(contact_local_field_p_adic(ctx, 3, &q3));
    OK(contact_poly_primes_above(ctx, f, q3, &above, &count));
    OK(contact_prime_data(ctx, above[0], &ramification, &residue_degree, &generator));
    CHECK(count == 1 && ramification == 2 && residue_degree == 2);
    OK(contact_prime_valuation(ctx, above[0], generator, three, &valuation));
    CHECK(valuation == -1);
    OK(contact_prime_residue_field(ctx, above[0], &residues, &lift));
    OK(contact_prime_residue(ctx, above[0], lift, poly_of(ctx, q, "y", "1"), &residue));
    OK(contact_element_to_poly(ctx, residue, &lift));
    SAME_TEXT(text_of(ctx, lift, ""), "b");
    OK(contact_prime_residue(ctx, above[0], generator, square, &residue));
    CHECK(!residue);
    OK(contact_local_field_from_text(ctx, "Q", &series));
    REFUSED(contact_poly_primes_above(ctx, f, series, &above, &count), CONTACT_INVALID, "Q_p");
}

static void ring_of_integers(contact_ctx *ctx)
{
    contact_poly *f = poly_of(ctx, field_of(ctx, "Q"), "y", "y^2 - (2^127 - 1)^2*(2^107 - 1)"), *discriminant;
    const contact_field *hint = field_of(ctx, "GF(2^107-1)");
    contact_basis *basis;
    OK(contact_poly_maximal_order(ctx, f, &hint, 1, &basis));
    OK(contact_basis_discriminant(ctx, basis, &discriminant));
    CHECK(are_equal(ctx, discriminant, poly_of(ctx, field_of(ctx, "Q"), "y", "4*(2^107 - 1)")));
}

static void clusters(contact_ctx *ctx)
{
    contact_factors *factors;
    const contact_cluster_orbit *orbits;
    size_t count;
    OK(contact_poly_factor_local(ctx, poly_of(ctx, field_of(ctx, "Q"), "x,y", "(y^2 - x^3)*(y - 1)"), 0, &factors));
    OK(contact_factors_clusters(ctx, factors, &orbits, &count));
    CHECK(count == 4 && orbits[0].size == 3 && is(orbits[0].depth, 0, 1) && orbits[0].child_count == 2);
    const contact_cluster_orbit *twins = &orbits[orbits[0].children[0]];
    CHECK(is(twins->depth, 3, 2) && orbits[twins->children[0]].copies == 2);
}

static void extensions(contact_ctx *ctx)
{
    contact_field *q = field_of(ctx, "Q");
    contact_local_field *q2;
    contact_local_poly *f;
    contact_factors *factors;
    contact_poly *unramified, *eisenstein, *lift, *uniformizer, *root;
    contact_poly *const *keys;
    const contact_rational *slopes;
    size_t count;
    OK(contact_local_field_p_adic(ctx, 2, &q2));
    OK(contact_local_poly_from_text(ctx, q2, "y", "y^2 - 8", &f));
    OK(contact_local_poly_factor(ctx, f, 0, &factors));
    OK(contact_factors_model(ctx, factors, 0, 10, &unramified, &eisenstein, &lift, &uniformizer));
    SAME_TEXT(text_of(ctx, eisenstein, "b,T"), "T^2 - 2");
    SAME_TEXT(text_of(ctx, uniformizer, "y"), "1/2*y");
    OK(contact_factors_okutsu_frame(ctx, factors, 0, &keys, &slopes, &count));
    CHECK(count == 1 && is(slopes[0], 3, 2));
    SAME_TEXT(text_of(ctx, keys[0], "y"), "y");
    OK(contact_poly_p_adic_isomorphism(ctx, poly_of(ctx, q, "y", "y^2 - 2"), poly_of(ctx, q, "y", "y^2 - 34"), q2, 10, &root));
    CHECK(root);
    OK(contact_poly_p_adic_isomorphism(ctx, poly_of(ctx, q, "y", "y^2 - 2"), poly_of(ctx, q, "y", "y^2 - 10"), q2, 10, &root));
    CHECK(!root);
}

int main(void)
{
    contact_ctx *ctx = contact_ctx_new();
    primes(ctx);
    ring_of_integers(ctx);
    clusters(ctx);
    extensions(ctx);
    return contact_ctx_free(ctx);
}
