\\ Checks of the plugin by GP's own arithmetic.
[x, y, z, u, v, w, a];

assert(condition, what) = if(!condition, error("failed: ", what));

\\ Each factor as often as it divides, modulo p^n.
listed(F, p, n) = vecsort(concat(vector(#F~, i, vector(F[i, 2], k, Str(Vec(F[i, 1] + O(p^n) * Pol(vector(poldegree(F[i, 1]) + 1, j, 1), y)))))));

monic_factors(f, p, n) = my(F = factorpadic(f, p, 2*n + 40)); F[, 1] = apply(g -> g / pollead(g), F[, 1]); F;

agrees_with_factorpadic(f, p, n) = listed(contact_factor(f, p, n), p, n) == listed(monic_factors(f, p, n), p, n);

agrees_with_slopes(f, p, n) =
{
  my(S = contact_slope_factor(f, p, n), F = monic_factors(liftall(f), p, n), slope = g -> newtonpoly(g, p)[1]);
  for(i = 1, #S~,
    my(product = prod(k = 1, #F~, if(slope(F[k, 1]) == S[i, 2], F[k, 1]^F[k, 2], 1)));
    if(listed(Mat([S[i, 1], 1]), p, n) != listed(Mat([product, 1]), p, n), return(0)));
  vecsum(apply(poldegree, S[, 1])) == poldegree(f);
}

\\ Two bases span one module at p if the matrix between them is invertible there.
agrees_with_nfbasis(f, p, unused) =
{
  my(n = poldegree(f), c = pollead(f), monic = c^(n - 1) * subst(f, y, y / c));
  my(columns = B -> matconcat(apply(b -> Colrev(b, n), B)));
  my(M = columns(subst(nfbasis([monic, [p]]), y, c * y))^-1 * columns(contact_integral_basis(f, p)));
  valuation(M, p) >= 0 && valuation(matdet(M), p) == 0;
}

\\ A generator of each kind of field.
generators() =
{
  [2^70/3, Mod(5, 7), Mod(3, 2^127 - 1), ffgen(2^9, 'a), ffgen(5^3, 'a), ffgen((2^89 - 1)^2, 'a), Mod(a, 3*a^3 - 2),
   Mod(Mod(1, 7) * a, Mod(1, 7) * (a^2 + 1))];
}

check_round_trips() =
{
  install("gp_contact_round_trip", "G", "round_trip", Str(getenv("CONTACT_PLUGINS"), "/contact_gp.so"));
  foreach(generators(), g,
    foreach([[x, y], [y, x], [w, u]], V,
      my(f = sum(k = 1, 40, (g^random(9) - random(5)) * V[1]^random(9) * V[2]^random(9)));
      assert(eval("round_trip")(f) == f, f);
      assert(eval("round_trip")(f / V[1]^3) == f / V[1]^3, f)));
}

check_local_factors() =
{
  foreach(generators(), g,
    my(f = (y^2 - g*x^3 + x^2*y) * (y^2 + x*y + x^3 + g) * (y - g*x)^2 , F = contact_factor(f, x, 9));
    assert(valuation(factorback(F) - f, x) >= 9 && vecsum(F[, 2]) >= 4, f);
    assert(F == contact_factor(subst(f, x, x - g), x - g, 9), f);
    assert(F == contact_factor(subst(f, x, 1/x), 1/x, 9), f);
    assert(contact_slope_factor(f, x, 5)[, 2] == [3/2, 1, 0]~, f);
    assert(contact_valuations(y^2 - g*x^3, x, y/x + y^2) == [1], g));
  assert(contact_factor(y^2 - x^2 - x^3 + O(x^9), x, 4) == contact_factor(y^2 - x^2 - x^3, x, 4), "series");
  assert(type(polcoef(contact_factor(y^2 - 2, 7, 4)[1, 1], 0)) == "t_PADIC", "p-adic");
  assert(contact_branches(y^2 - (x^2 + 1)^3, x^2 + 1) == Mat([2, 1, 1, 0, 1, 1]), "a place of degree 2");
  my(T = contact_branch_tower(y^2 - x*(x^2 + 1), x^2 + 1, 1, [z, u, v], 3));
  assert(contact_mul(T, T[4] * z, 1) == z, "a tower over the field of a place");
}

check_puiseux_series() =
{
  foreach([1, Mod(1, 7), Mod(1, 2^127 - 1)], one,
    my(f = one * ((y^2 - 3*x^2)^2 - x^7*y) * (x*y^3 - 2 + x*y), degree = 0);
    foreach(contact_puiseux(f, x, 12), branch,
      my([X, Y, m] = branch, value = sum(j = 0, 7, subst(polcoef(f, j, y), x, X) * Y^j));
      assert(value == 0 && serprec(value, x) > 8, branch);
      degree += poldegree(X, x) * poldegree(m));
    assert(degree == 7, f));
}

\\ The characteristic polynomial of an integral element has polynomials as coefficients.
check_bases() =
{
  my(Y = varhigher("Y"));
  foreach(generators(), g,
    my(f = (Y^2 - g*x^3)^2 - x^5*(x - 1)^2*Y, B = contact_integral_basis(f));
    assert(B[1] == 1 && poldegree(denominator(pollead(B[4]), x), x) >= 4, B);
    foreach(B, b, foreach(Vec(charpoly(Mod(b, f), varhigher("T"))), c, assert(type(simplify(c)) != "t_RFRAC", b))));
  my(f = (y^2 - x^3)^2 - x^5*y, last = B -> polcoef(numerator(B[4]), 3, y) / denominator(B[4]));
  for(algorithm = 1, 3, assert(last(contact_integral_basis(f, x, y, algorithm)) == 1/x^4, algorithm));
  assert(contact_invariants(y^2 - (x - 1)^5, [1, 0])[1..3] == [2, 2, 4], "invariants");
}

\\ What the help says of x in each function, at each kind of place.
check_meanings_of_x() =
{
  foreach([contact_factor, contact_slope_factor], factors,
    assert(factors(y - x, x - 1, 3)[1, 1] == y - (1 + x), "a factor at x - 1");
    assert(factors(y - x, 2*x - 2, 3)[1, 1] == y - (1 + x), "a factor at 2*x - 2");
    assert(factors(y - x, 1/x, 3)[1, 1] == y - 1/x, "a factor at infinity");
    my(shifted = y - x - truncate(factors(y - x, x^2 + 1, 3)[1, 1]));
    assert(shifted^2 == -1, "a factor at x^2 + 1"));
  assert(contact_puiseux(y - x, x - 1, 3)[1][1..2] == [x, 1 + x], "a Puiseux series at x - 1");
  assert(contact_puiseux(y - x, 1/x, 3)[1][1..2] == [x, 1/x], "a Puiseux series at infinity");
  assert(contact_valuations(y - x, x - 1, x - 1) == [1], "a valuation at x - 1");
  assert(contact_valuations(y - x, 1/x, x) == [-1], "a valuation at infinity");
  foreach([[y^2 - (x - 1), x - 1], [x*y^2 - 1, 1/x]], pair,
    my(T = contact_branch_tower(pair[1], pair[2], 1, [z, u, v], 3));
    assert(contact_tower_data(T)[1] == [u^2 - z], pair);
    contact_tower_free(T));
  assert(contact_integral_basis((y - x)^2 - (x - 1)^5, x - 1) == [1, (y - x)/(x - 1)^2], "a basis at x - 1");
  assert(contact_integral_basis(y^2 - (x^2 + 1)^3, x^2 + 1) == [1, y/(x^2 + 1)], "a basis at x^2 + 1");
  assert(contact_integral_basis(y^2 - x^5, 1/x) == [1, x^3*y], "a basis at infinity");
}

check_places() =
{
  assert(contact_places(Mod(1, 2) * (y^2 + x*y + x^3)) == [[x, y, 1, 1], [x, y, 1, 2], [oo, oo, 2, 1]], "a node");
  assert(#Set(contact_places(ffgen(8, 'a)^0 * (x^3*y + y^3 + x))) == 24, "Klein's quartic");
}

\\ Curves as GP's users write them.
check_equations() =
{
  assert(contact_genus(Mod(1, 2) * (y^2 + y) - x^5/(x + Mod(1, 2))) == 2 && contact_genus(y^2 - 1/(x^3 + 1)) == 1, "denominators");
  assert(contact_integral_basis(y^2 - x^3/(x + 1)) == contact_integral_basis((x + 1)*y^2 - x^3), "a basis");
  assert(contact_genus(x^3*y + y^3*z + z^3*x) == 3 && contact_singularities(y^2*z^3 - x^5) == contact_singularities(y^2 - x^5), "projective");
  assert(#contact_places(Mod(1, 2) * (y^2*z + y*z^2 + x^3)) == 3, "projective places");
  assert(Set(apply(g -> truncate(g), contact_factor(y^2 + x^2 + I*x^9, x, 2)[, 1])) == Set([y + I*x, y - I*x]), "I");
  my(q = quadgen(5));
  assert(contact_integral_basis(y^2 - (x - q)^3) == [1, y/(x - q)], "quadgen");
}

check_singular_points() =
{
  my(f = (y^2 - x^3)^2 - 4*x^5*y - x^7);
  assert(contact_puiseux(f) == contact_puiseux(f, x, 2) && contact_factor(f) == contact_factor(f, x, 7), "no precision");
  assert(contact_puiseux((y^2 - (x - 1)^3) * (y - 1), , , [1, 0]) == [[x^2, x^3 + O(x^4), y]], "a point");
  my([X, Y] = contact_puiseux(Mod(1, 2) * (y^2 + x*y + x), x, 5)[1]);
  assert(valuation(X, x) == 2 && valuation(Y^2 + X*Y + X, x) >= 10, "a wild branch");
  assert(contact_tjurina(f) == 14 && contact_tjurina(y^2*z^3 - x^5, [0, 1, 0]) == 8, "Tjurina numbers");
  assert(contact_resolution(y^2 - x^3) == [[[2, 2, -3, [3], []], [1, 3, -2, [3], []], [1, 6, -1, [1, 2], [1]]], [[[[3, 2]], [2, 1, 1]]]], "a cusp");
  foreach(contact_singularities((y^2 - 2)^2 - x^5), P, assert(contact_invariants((y^2 - 2)^2 - x^5, P[1..2]) == P[4], P));
}

\\ Seeded fields with a large index at p, beside idealprimedec, nfeltval, nfbasis and nfdisc.
check_number_fields(count = 60) =
{
  my(hard = nextprime(10^20) * nextprime(10^21));
  assert(mapget(contact_maximal_order(y^2 - hard), "discriminant") == nfdisc(y^2 - hard), "PARI factors what resists");
  setrand(1);
  for(k = 1, count,
    my(p = [2, 3, 5, 7][k % 4 + 1], f = 0, g, element);
    while(!polisirreducible(f),
      g = y^(2 + random(2)) + p^random(2) * random(p^2) * y + p^random(3) * random(p^2);
      f = g^(1 + random(3)) + p^(1 + random(7)) * (random(5) * y + 1 + random(5)));
    element = (g + p * random(p)) % f + p^9;
    my(nf = nfinit(f), R = contact_maximal_order(f), P = idealprimedec(nf, p), ours = contact_primes(f, p, element));
    my(B = matconcat([nfalgtobasis(nf, mapget(b, "numerator") / mapget(b, "denominator")) | b <- mapget(R, "basis")]));
    assert(mapget(R, "discriminant") == nf.disc && denominator(B) == 1 && abs(matdet(B)) == 1, f);
    my(described = Q -> [idealhnf(nf, p, mapget(Q, "generator")), mapget(Q, "e"), mapget(Q, "f"), mapget(Q, "orders")]);
    assert(Set(apply(described, ours)) == Set([[idealhnf(nf, Q), Q.e, Q.f, [nfeltval(nf, element, Q)]] | Q <- P]), [f, p]));
}

check_local_fields() =
{
  my(m = t^3 - 2, F = contact_factor(x^3 - Mod(2, m), 3, 12)[, 1]);
  assert(apply(poldegree, F) == [1, 2]~, "the degrees of the factors over an extension");
  assert(valuation(content(liftall(vecprod(F) - x^3 + 2)), 3) >= 12, "their product");
  my(L = contact_local_field((x^2 + 1)^3 - 9*x, 8, 3)[1], root = key -> Mod(mapget(L, key), (x^2 + 1)^3 - 9*x));
  assert(valuation(norm(substvec(mapget(L, "eisenstein"), [x, y], apply(root, ["uniformizer", "lift"]))), 3) >= 6 * 8, "a model");
}

check_function_fields() =
{
  foreach([[101, x^7 + 3*x^2 + x + 5], [1009, x^6 + x + 3]], pair,
    my(f = Mod(1, pair[1]) * pair[2]);
    assert(Pol(mapget(contact_zeta(y^2 - f), "coefficients")) == hyperellcharpoly(f), pair));
  my(P = ellmul(ellinit([0, 0, 1, -1, 0]), [0, 0], 17));
  my(E = mapget(contact_jacobian(y^2 + y - x^3 + x, "17*((0, 0) - inf)", "inf"), "reduced"));
  assert(apply(key -> mapget(mapget(E, "places")[1], key), ["x", "y"]) == [x - P[1], y - P[2]], "a multiple of a point");
  foreach([x^2 + y^2 - 13, x^2 + y^2 + 1], f,
    my(R = contact_parametrize(f), X = mapget(R, "x"), Y = mapget(R, "y"));
    assert(X^2 + Y^2 + polcoef(polcoef(f, 0), 0) == 0, f));
  assert(mapget(contact_divisor(ffgen(4, 'w)^0 * (v^2 + v - u^3), "(a, a)"), "degree") == 1, "other names");
  assert(mapget(contact_divisor(x^2 - u^3 - 1, "zeros(x)"), "degree") == 3, "x is GP's own x");
  assert(mapget(contact_divisor(y^2 - x^3 - 1, "zeros(x)", x), "degree") == 2, "x as the main variable");
}

\\ With plain coordinates, a product in a tower is one of polynomials.
check_towers() =
{
  foreach(generators(), g,
    my(P = [u^2 - g*z, v^2 - z^2*u], T = contact_tower(P, [z, u, v, w], 3, 40));
    my(plain = f -> subst(subst(f, w, P[2]), v, P[1]), A = w^2*u + g*v*z^3 + u*v, B = w + z^3*g + z^3*u*v);
    assert(plain(contact_mul(T, A, B)) == plain(A * B), g);
    assert(contact_pow(T, A, 2) == contact_mul(T, A, A) && contact_mul(T, contact_pow(T, z*g, -1), z*g) == 1, g);
    assert(contact_inverse(T, u + z) == contact_pow(T, u + z, -1), g);
    assert(contact_divrem(T, contact_mul(T, A, B) + u*z^9, B) == [A, u*z^9], g);
    assert(contact_to_plain(T, A) == plain(A) && contact_from_plain(T, plain(A)) == A, g);
    assert(contact_preinverse(T, B) == contact_divrem(T, w^2, B)[1], g);
    assert(contact_tower_valuation(T, u*v) == 7/4 && contact_tower_data(T) == [P, [1/2, 5/4, 3]], g);
    contact_tower_free(T));
}

\\ The text of a tower serves in the process that made it, although that of a t_FFELT does not show its field.
check_printed_towers() =
{
  foreach(generators(), g,
    my(T = contact_tower([u^2 - g*z], [z, u, v], 2, 3));
    assert(contact_mul(eval(Str(T)), u, u) == g*z + v, g);
    contact_tower_free(T));
}

check_power_series() =
{
  assert(contact_expand("exp(sin(x))/sqrt(4 + x)", 40) == truncate(exp(sin(x + O(x^40))) / sqrt(4 + x + O(x^40))), "expand");
  assert(contact_expand("cot(x)/x^2", 20) == truncate(cotan(x + O(x^24)) / x^2), "a Laurent series");
  assert(contact_first_term("1/S", x, "S(0) = 0; S'(0) = 2; S'' = -S") == [1/2, [-1]], "a pole");
  assert(contact_expand("atan(u*w + u)", 4, [w, u]) == u*w + u - u^3/3 && contact_expand("1/(1 - u)", 2, u) == 1 + u, "names");
}

check_threads() =
{
  my(T = contact_tower([u^2 - z], [z, u, v], 2, 30), job = n -> [contact_genus('y^2 - 'x^n - 1), contact_pow(T, 1 + 'u, n), contact_branches('y^2 - 'x - n, 'x^2 + 1)]);
  assert(parapply(job, [1..40]) == apply(job, [1..40]), "parapply");
}

check_calls_by_name() =
{
  assert(mapget(contact_call("genus", ["f", y^2 + x^2]), "constant_degree") == 2, "a key that no shape has");
  assert(contact_call("places", ["f", Mod(1, 2)*(y^2 + y + x^3), "degree", 2, "select", "count"]) == 3, "a selection");
  assert(contact_discriminant(u^2 - w^3 - 1, u) == 4*w^3 + 4 && contact_irreducible(y^2 - 2, 5) == 1, "one key");
  my(R = contact_call("factor", ["f", x*(y^2 - x), "at", 2*x^2 + 2, "prec", 2]));
  assert(mapget(R, "content") == x && polcoef(polcoef(mapget(mapget(R, "factors")[1], "poly"), 0, x), 0, y)^2 == -1, "two fields");
  assert(contact_discriminant(x*y^3 - y/x + 1) == poldisc(x^2*y^3 - y + x, y)/x^4, "a discriminant with a pole");
  assert(polcoef(polcoef(contact_factor(Mod(1, 3)*(y - x), 3*x^3 + x^2 + 1, 2)[1, 1], 0, x), 0, y)^2 == -1, "a place that loses a term");
  my(T = contact_tower([u^2 - z, v^2 - z^2*u], [z, u, v, w], oo, 1));
  assert(#mapget(contact_flatten(T, 1, 4), "levels") == 2, "a prepared tower");
  contact_tower_free(T);
}

\\ The Map of some pairs.
record(pairs) = my(M = Map()); foreach(pairs, pair, mapput(M, pair[1], pair[2])); M;

\\ Whether two results are equal, with their precisions.
same(a, b) =
{
  if(type(a) == "t_LIST", return(type(b) == "t_LIST" && same(Vec(a), Vec(b)) && same(Mat(a)[, 2]~, Mat(b)[, 2]~)));
  if(type(a) == "t_VEC", return(type(b) == "t_VEC" && #a == #b && prod(i = 1, #a, same(a[i], b[i]))));
  a == b && (type(a) != "t_SER" && type(b) != "t_SER" || serprec(a, x) == serprec(b, x));
}
