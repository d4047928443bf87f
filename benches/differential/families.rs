//! The table of the families.

use contact::{Control, Kernel};

use crate::case::{Case, Outcome};
use crate::{
    curves, exact, function_fields, jacobians, local, number_fields, pari, power_series, singular, towers,
    uniformization,
};

/// The work that one case may take with its checks, in units of roughly a nanosecond.
const WORK_LIMIT: u64 = 50_000_000;

/// The sum of the shares.
pub const ALL_CASES: u64 = shares(THEOREMS) + shares(PEERS);
const _: () = assert!(ALL_CASES == 1_000_000);

pub struct Family {
    pub name: &'static str,
    /// The number of its cases in a full run.
    pub share: u64,
    check: fn(&mut Case) -> Outcome,
}

impl Family {
    /// Runs a case within the limit on work. `perturbed` is the index of an answer to falsify.
    pub fn run(&self, number: u64, perturbed: Option<usize>) -> (Case, Outcome) {
        let mut case = Case::new(self.name, number, perturbed);
        let outcome = self.run_within(Some(WORK_LIMIT), &mut case);
        (case, outcome)
    }

    /// Runs a case with a random kernel.
    pub fn run_within(&self, work: Option<u64>, case: &mut Case) -> Outcome {
        let mut control = Control::new();
        control.set_work_limit(work);
        control.set_kernel(case.choose(&[Kernel::Auto, Kernel::Auto, Kernel::Avx2, Kernel::Portable]));
        control.run(|| Ok((self.check)(case)))?
    }
}

const fn family(name: &'static str, share: u64, check: fn(&mut Case) -> Outcome) -> Family {
    Family { name, share, check }
}

const fn shares(families: &[Family]) -> u64 {
    match families {
        [] => 0,
        [first, rest @ ..] => first.share + shares(rest),
    }
}

/// The families that need only the library.
pub const THEOREMS: &[Family] = &[
    family("products", 20_000, exact::products),
    family("factors", 30_000, exact::factors),
    family("gcds", 25_000, exact::gcds),
    family("discriminants", 25_000, exact::discriminants),
    family("extensions", 15_000, exact::extensions),
    family("local-factors", 60_000, local::factors),
    family("slope-factors", 30_000, local::slope_factors),
    family("inexact-factors", 30_000, local::inexact_factors),
    family("inexact-arithmetic", 15_000, local::inexact_arithmetic),
    family("puiseux", 35_000, local::puiseux),
    family("clusters", 30_000, local::clusters),
    family("local-bases", 30_000, local::bases),
    family("branch-towers", 25_000, towers::branches),
    family("tower-products", 30_000, towers::products),
    family("tower-powers", 15_000, towers::powers),
    family("tower-divisions", 25_000, towers::divisions),
    family("tower-inverses", 20_000, towers::inverses),
    family("tower-conversions", 15_000, towers::conversions),
    family("points", 30_000, curves::points),
    family("birational-maps", 50_000, curves::birational_maps),
    family("deltas", 30_000, curves::deltas),
    family("hurwitz", 30_000, curves::hurwitz),
    family("bases", 20_000, curves::bases),
    family("parametrizations", 8_000, curves::parametrizations),
    family("place-expansions", 25_000, function_fields::expansions),
    family("principal-divisors", 10_000, function_fields::principal_divisors),
    family("residues", 15_000, function_fields::residues),
    family("riemann-roch", 25_000, function_fields::riemann_roch),
    family("gaps", 12_000, function_fields::gaps),
    family("codes", 15_000, function_fields::codes),
    family("zeta", 30_000, jacobians::zeta),
    family("class-numbers", 10_000, jacobians::class_numbers),
    family("group-laws", 15_000, jacobians::group_laws),
    family("torsion", 5_000, jacobians::torsion),
    family("primes", 25_000, number_fields::primes),
    family("residue-maps", 15_000, number_fields::residue_maps),
    family("maximal-orders", 10_000, number_fields::maximal_orders),
    family("eisenstein-models", 20_000, number_fields::eisenstein_models),
    family("isomorphisms", 10_000, number_fields::isomorphisms),
    family("relative-factors", 10_000, number_fields::relative_factors),
    family("zero-test", 15_000, power_series::zero_test),
    family("expansions", 20_000, power_series::expansions),
    family("series-quotients", 10_000, power_series::quotients),
    family("series-gcds", 5_000, power_series::gcds),
    family("uniformization", 10_000, uniformization::dominant_terms),
];

/// The families that need gp or Singular.
pub const PEERS: &[Family] = &[
    family("pari-p-adic", 15_000, pari::p_adic_types),
    family("pari-number-fields", 15_000, pari::number_fields),
    family("pari-zeta", 10_000, pari::l_polynomials),
    family("singular-points", 3_500, singular::points),
    family("singular-genera", 1_500, singular::genera),
];
