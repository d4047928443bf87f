//! Irreducible factors over K((x)) and Q_p, Puiseux expansions, and the invariants of a point. After Mac Lane, Okutsu
//! and Montes, with the approximate roots and the Hensel splitting of Poteaux and Weimann.
//!
//! A squarefree polynomial is split by its [`sides`]. Each factor then [`grow`]s a tower of [`keys`], and is split by
//! [`hensel`] lifting wherever its roots part, until each [`branch`] is irreducible. The splits form a [`tree`], in
//! which a factor that needs more precision gets it from the one that it came from. Nothing is assumed of the
//! characteristic.
//!
//! For the degree n and a discriminant of valuation delta, an irreducible polynomial is expanded about log n times, to
//! about 2 delta / n digits. A wild cluster may take more expansions: see [`recenter`].

mod base;
mod branch;
mod contact;
mod factorization;
mod graded;
mod grow;
mod hensel;
mod keys;
mod laurent;
mod p_adic;
pub mod place;
mod point;
mod puiseux;
mod recenter;
mod ring;
mod sides;
mod skeleton;
#[cfg(test)]
mod tests;
mod tree;

pub use base::{Base, Exact};
pub use branch::Branch;
pub use factorization::{Address, Factorization, Order, discriminant_order};
pub use p_adic::Adic;
pub use point::{Invariants, PointBranch, invariants};
pub use puiseux::{Parametrization, Terms};
pub use ring::Ring;
pub use skeleton::{Jump, Skeleton, index_of};
