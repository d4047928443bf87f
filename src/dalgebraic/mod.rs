//! Power series in several variables that differential equations define, and a zero test for them (Shackell and van der
//! Hoeven, "Complexity bounds for zero-test algorithms").
//!
//! A series is a node of a [`program`], which is [expanded](expansion) on demand. An expansion on a [line](mod@line)
//! can prove it non-zero. Only the algebraic [`zero_test`], on the fractions of its [`tower`], proves it zero. An
//! [`inquiry`] runs both. A [`quotient`] of nodes is a node again where [`divisibility`] proves it a power series.

mod bareiss;
mod divisibility;
mod expansion;
pub mod families;
mod first_term;
pub mod fraction;
mod functions;
mod inquiry;
mod line;
mod meromorphic;
mod powers;
pub mod program;
pub mod quotient;
mod relaxed;
mod sweep;
mod systems;
mod taylor;
#[cfg(test)]
mod tests;
mod tower;
mod witness;
mod zero_test;

pub use divisibility::Obstacle;
pub use functions::Function;
pub use meromorphic::Meromorphic;
pub use program::Kind;
use program::{Id, Program};
use tower::Tower;
use zero_test::Tester;

use crate::control::{self, Result, Stack, bail};
use crate::field::{Rational, Rationals};
use crate::poly::Sparse;
use crate::poly::multivariate::Multivariate;

/// The most variables.
pub const MAX_VARIABLES: usize = 32;

/// The most terms of an expansion on a line.
const MAX_LEN: usize = 1 << 22;

/// The terms on a line that are looked at first.
const FIRST_LEN: usize = 24;

/// How a series is proved to be zero. The verdict is the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZeroTest {
    /// Expansions to prove it non-zero, and gcds by factored remainders to prove it zero.
    #[default]
    Auto,
    /// The algorithm of SH with no shortcut, whose gcds are by fraction-free elimination. For small series.
    Bareiss,
    /// An expansion up to the witness bound. That is out of reach for all but polynomials and one tiny generator.
    Witness,
}

/// A monomial in the variables, with its coefficient.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub exponents: Vec<i64>,
    pub coefficient: Rational,
}

/// A node, with the part of a program that it needs.
#[derive(Clone)]
pub struct DAlgebraicSeries {
    pub program: Program,
    pub root: Id,
}

impl Program {
    /// The first two variables in which the slopes of a generator have different cross derivatives.
    ///
    /// The test does not need the series to exist. If it does, every verdict is right. A verdict of zero comes from a
    /// root that solves all equations, or from a difference that vanishes for every value of the generator: either way
    /// it exists.
    pub fn incompatibility(&mut self, generator: Id) -> Option<[usize; 2]> {
        let slopes: Vec<_> = self.slopes(generator).collect();
        (0..slopes.len()).flat_map(|j| (0..j).map(move |i| [i, j])).find(|&[i, j]| {
            let a = self.derivative(slopes[i], j);
            let b = self.derivative(slopes[j], i);
            let difference = self.sub(a, b);
            !inquiry::is_zero(&DAlgebraicSeries::new(self, difference), Stack::here())
        })
    }
}

impl DAlgebraicSeries {
    pub fn new(source: &Program, root: Id) -> Self {
        let mut program = Program::new(source.variables);
        Self { root: program.copy(source, &[root])[0], program }
    }

    /// The terms of a total degree below `len`.
    pub fn expand(&self, len: u64) -> Result<Sparse<Rationals>> {
        if len > MAX_LEN as u64 {
            bail!(Limit, "an expansion to the order {len} is past the limit of 2^22");
        }
        control::stage("expanding the series");
        Ok(expansion::expand(&self.program, self.root, len as usize))
    }

    fn plain_tower(&self) -> (Tower, Multivariate) {
        let mut tower = Tower::new(self.program.clone(), &[self.root]);
        let numerator = tower.fraction(self.root).numerator;
        (tower, numerator)
    }

    pub fn is_zero(&self, method: ZeroTest) -> Result<bool> {
        control::stage("testing for zero");
        match method {
            ZeroTest::Auto => Ok(inquiry::is_zero(self, Stack::here())),
            ZeroTest::Bareiss => {
                let (tower, numerator) = self.plain_tower();
                Ok(Tester::new(tower, Stack::here()).is_zero(&numerator))
            }
            ZeroTest::Witness => match self.log_witness_bound() {
                bound if bound < MAX_LEN.ilog2().into() => {
                    let len = bound.exp2().ceil() as usize + 1;
                    let is_empty = |halvings| expansion::expand(&self.program, self.root, len >> halvings).is_empty();
                    Ok((0..=len.ilog2()).rev().all(is_empty))
                }
                f64::INFINITY => bail!(Limit, "the witness bound of this series is not known, or too large to hold"),
                bound => bail!(Limit, "the witness bound 2^{bound:.4e} is past the limit of 2^22 on an expansion"),
            },
        }
    }

    /// `None` for zero. The last variable is the most significant.
    pub fn first_term(&self) -> Option<Term> {
        inquiry::first_term(self, Stack::here())
    }

    pub fn log_witness_bound(&self) -> f64 {
        let (tower, numerator) = self.plain_tower();
        witness::log_bound(&tower, &numerator)
    }
}

/// A gcd of polynomials whose coefficients are nodes, and the cofactors of its Bezout relation.
pub fn gcd(program: Program, polynomials: &[Vec<Id>]) -> (Vec<DAlgebraicSeries>, Vec<Vec<DAlgebraicSeries>>) {
    let mut tower = Tower::new(program, &polynomials.concat());
    let clear = |f: &Vec<Id>| {
        let fractions: Vec<_> = f.iter().map(|&c| tower.fraction(c)).collect();
        let common = fraction::common_denominator(&fractions);
        (fractions.iter().map(|c| c.numerator_over(&common)).collect(), common)
    };
    let (cleared, denominators): (Vec<_>, Vec<_>) = polynomials.iter().map(clear).unzip();
    let mut tester = Tester::new(tower, Stack::here());
    tester.set_probe(FIRST_LEN, 0);
    let (common, cofactors) = bareiss::gcd(&cleared, true, &mut |c| tester.is_zero(c));
    let mut series = |f: &[Multivariate], factor: &Multivariate| {
        let one = |c| {
            let node = tester.tower.node_of(&(c * factor));
            DAlgebraicSeries::new(&tester.tower.program, node)
        };
        f.iter().map(one).collect::<Vec<_>>()
    };
    (
        series(&common, &Multivariate::one()),
        cofactors.iter().zip(&denominators).map(|(f, factor)| series(f, factor)).collect(),
    )
}
