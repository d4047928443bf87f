//! Irreducible factors over K((x)) and Q_p, Puiseux expansions, and the invariants of a point. After Mac Lane, Okutsu
//! and Montes, with the approximate roots and the Hensel splitting of Poteaux and Weimann.
//!
//! A squarefree polynomial is split by its [`sides`]. Each factor then [`grow`]s a tower of [`keys`], and is split by
//! [`hensel`] lifting wherever its roots part, until each [`branch`] is irreducible. The result is an [`om_tree`], in
//! which a factor that needs more precision gets it by [`lifting`] the one that it came from. Nothing is assumed of the
//! characteristic. The tree gives integral bases by [`max_min`], [`puiseux`] series, and series in a [`uniformizer`].
//!
//! For the degree n and a discriminant of valuation delta, an irreducible polynomial is expanded about log n times, to
//! about 2 delta / n digits. A wild cluster may take more expansions: see [`recenter`].

mod adic_extension;
mod base;
mod branch;
mod branch_integers;
mod branch_series;
mod clusters;
mod contact;
mod contact_tree;
mod cuts;
mod distances;
mod extension_factors;
mod factorization;
mod field_model;
mod graded;
mod grow;
mod hensel;
mod keys;
mod laurent;
mod lifting;
mod max_min;
mod om_tree;
mod p_adic;
pub mod place;
mod point;
mod puiseux;
mod recenter;
mod resolution;
mod ring;
mod separation;
mod sides;
mod sloped;
#[cfg(test)]
mod tests;
mod tjurina;
mod trimming;
mod uniformizer;
mod units;

pub use base::{Base, Exact, ExactGcds};
pub use branch::Branch;
pub use branch_series::{BranchSeries, WildSeries};
pub use clusters::ClusterOrbit;
pub use contact_tree::ContactNode;
pub use extension_factors::{AdicExtension, ExtensionFactor};
pub use factorization::{Address, Factorization, Order, lowest_terms};
pub use max_min::{Closure, Jump, index_of};
pub use om_tree::{Evaluation, OmTree, Position, Roots};
pub use p_adic::Adic;
pub use point::{Invariants, PointBranch, invariants};
pub use puiseux::RationalPuiseux;
pub use resolution::ExceptionalDivisor;
pub use ring::TruncatedRing;
pub use separation::Separation;
pub use tjurina::tjurina;
pub use uniformizer::{Fraction, LaurentSeries, OnBranch, Uniformizer, Units};
