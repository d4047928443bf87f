//! Van Hoeij's algorithm at one prime, after section 2 of Abe.
//!
//! Start b_d as y b_(d-1). While constants a_i make b_d + sum a_i b_i vanish modulo t on every Puiseux expansion,
//! replace b_d by that over t. Each b_i carries its series along, and their initial terms are kept in echelon form.
//!
//! If no denominator can exceed t, the first power of y that depends on the lower ones gives the one new element. Past
//! that exponent the solutions for plain powers are not unique, and can be dead ends.

use super::Y;
use super::expansions::{Branches, Expansion};
use super::shape::degree_in;
use crate::control::Result;
use crate::field::{Element, Field, General};
use crate::local::Jump;
use crate::poly::{Bivariate, Echelon, Sparse, Univariate};
use crate::valued::Laurent;

/// A polynomial in t and y over a power of t, with its series on each branch.
#[derive(Clone)]
struct Expanded {
    numerator: Bivariate<General>,
    exponent: i64,
    series: Vec<Univariate<General>>,
}

/// The expansions of all branches, which are known modulo t^`digits`.
struct System<'a> {
    field: &'a General,
    expansions: Vec<Expansion>,
    digits: usize,
}

impl System<'_> {
    fn one(&self) -> Expanded {
        let series = self.expansions.iter().map(|branch| Univariate::one(&branch.residues.field)).collect();
        Expanded { numerator: Bivariate::monomial(self.field, 0), exponent: 0, series }
    }

    /// The terms in T of a function's series on a branch that are known. Each division by t loses a digit.
    fn known_terms(&self, function: &Expanded, branch: &Expansion) -> usize {
        (self.digits - function.exponent as usize) * branch.ramification
    }

    fn times_y(&self, function: &Expanded) -> Expanded {
        let product = |(series, branch): (&Univariate<General>, &Expansion)| {
            series.mul_truncated(&branch.residues.field, &branch.y, self.known_terms(function, branch))
        };
        let series = function.series.iter().zip(&self.expansions).map(product).collect();
        Expanded { numerator: function.numerator.shifted(1), exponent: function.exponent, series }
    }

    /// The terms below t on all branches, in coordinates over the field of the polynomial.
    fn initial_terms(&self, function: &Expanded) -> Vec<Element> {
        let mut terms = Vec::new();
        for (series, branch) in function.series.iter().zip(&self.expansions) {
            terms.extend(
                (0..branch.ramification).flat_map(|exponent| branch.residues.split(&series.coefficient(exponent))),
            );
        }
        terms
    }

    /// Adds to a function the earlier ones, each times its constant, and divides it by t.
    fn divide(&self, function: &mut Expanded, earlier: &[Expanded], constants: &[Element]) {
        let field = self.field;
        for (constant, other) in constants.iter().zip(earlier).filter(|(constant, _)| !field.is_zero(constant)) {
            let factor =
                Univariate::constant(field.neg(constant)).shifted((function.exponent - other.exponent) as usize);
            function.numerator.sub_multiple(field, &other.numerator, &factor, 0);
            for ((series, other), branch) in function.series.iter_mut().zip(&other.series).zip(&self.expansions) {
                series.add_multiple(&branch.residues.field, other, &branch.residues.embed(constant), 0);
            }
        }
        function.exponent += 1;
        for (index, branch) in self.expansions.iter().enumerate() {
            let quotient =
                function.series[index].shifted_down(branch.ramification).truncated(self.known_terms(function, branch));
            function.series[index] = quotient.scaled(&branch.residues.field, &branch.inverse_scale);
        }
    }
}

/// The basis at t = 0 for a monic polynomial in t and y.
pub fn local_basis(field: &General, g: &Sparse<General>) -> Result<Vec<Jump<Laurent<General>>>> {
    let degree = degree_in(g, Y);
    let branches = Branches::new(field, g)?;
    let largest = branches.largest_exponent();
    if largest == 0 {
        return Ok(Vec::new());
    }
    let digits = if largest == 1 { 1 } else { largest + 1 };
    let expansions = branches.expansions(branches.factorization.addresses(), digits)?;
    let system = System { field, expansions, digits: digits as usize };

    let mut basis = Vec::new();
    let mut next = system.one();
    let mut echelon = Echelon::new(field, system.initial_terms(&next).len());
    while basis.len() < degree {
        let Some(constants) = echelon.insert_or_relate(system.initial_terms(&next)) else {
            let following = system.times_y(&next);
            basis.push(std::mem::replace(&mut next, following));
            continue;
        };
        system.divide(&mut next, &basis, &constants);
        if largest == 1 {
            basis.push(next);
            break;
        }
    }
    basis.dedup_by_key(|function| function.exponent);
    let jump =
        |function: Expanded| Jump { numerator: function.numerator.into_coefficients(), exponent: function.exponent };
    Ok(basis.into_iter().skip(1).map(jump).collect())
}
