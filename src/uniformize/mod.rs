//! Uniformization of power series in several variables (vdH).
//!
//! A point gives each variable an infinitesimal series. A [`chart`] is a set of points, with triangular coordinates in
//! a [`cone`] and with [`parameters`]. It is split until each series is zero on it, or a monomial times a unit.
//!
//! A [`conical`] series is a polynomial in [`symbols`], which name implicit series and calls of functions. vdH
//! works in the last coordinate in which a series is ordinary. This representation keeps an algebraic series ordinary
//! in its very last unknown, so [`newton`] and [`implicit`] only ever meet true coefficients, which serve as the
//! pseudo-coefficients of vdH. For other series, [`support`] proves how many of them matter, and at a [`fold`] one
//! implicit series lies inside another. A [`plan`] says which of these methods an input gets.

mod attempt;
mod blowup;
pub mod chart;
mod cone;
mod conical;
mod definition;
mod euclid;
mod expansion;
mod first_term;
mod fold;
mod germs;
mod implicit;
mod initial;
mod jet;
mod nested;
mod newton;
mod parameters;
mod plan;
mod plane;
mod polytope;
mod quotients;
pub mod root_terms;
mod scalars;
mod solution;
mod substitution;
mod support;
pub mod symbols;
mod tail;
mod taylor;
pub mod term;
mod vanishing;

use plan::{Problem, Regions};
use quotients::check_quotients;

use crate::control;
use crate::dalgebraic::families::untangled;
use crate::dalgebraic::program::{Id, Program};

const STAGE: &str = "uniformizing";

/// Regions that cover each point once, with the dominant term of each node unless it is zero there.
pub fn uniformize(mut program: Program, roots: &[Id], limit: usize) -> Regions {
    control::stage(STAGE);
    // Exponentials and tangents of related arguments get common generators. The copy keeps the defined ones.
    let (simpler, roots) = untangled(&program, roots);
    let roots = program.copy(&simpler, &roots);
    for &root in &roots {
        check_quotients(&program, root);
    }
    Problem { program: &program, roots: &roots, limit }.solve()
}
