//! The irreducible factors of any polynomial: one OM tree for each squarefree part.

use super::base::{Base, Exact, ExactGcds, Part};
use super::branch::Branch;
use super::grow::Depth;
use super::om_tree::{Evaluation, OmTree, Position, Roots};
use crate::control::{self, Result, bail};
use crate::valued::{Inexact, Valued};

/// A squarefree part, by its polynomial or by its tree.
struct Piece<T> {
    part: T,
    multiplicity: usize,
    /// Otherwise it is known to hold no separable factor.
    separable: bool,
}

/// The irreducible factors of a polynomial, each of which can be lifted as far as the polynomial is known.
pub struct Factorization<B: Base> {
    pieces: Vec<Piece<OmTree<B>>>,
    addresses: Vec<Address>,
}

/// Where a factor lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    piece: usize,
    position: Position,
}

/// The orders on a branch of the two parts of a fraction in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Each is the valuation at the roots, times the ramification index.
    Finite { numerator: i128, denominator: i128 },
    /// The numerator is zero on the whole branch.
    Zero,
    /// The denominator is zero on the whole branch.
    Pole,
}

impl Order {
    /// From the orders of the two parts, each of which is `None` where it vanishes.
    pub(super) fn of_parts(numerator: Option<i128>, denominator: Option<i128>) -> Self {
        match (numerator, denominator) {
            (Some(numerator), Some(denominator)) => Self::Finite { numerator, denominator },
            (None, _) => Self::Zero,
            (_, None) => Self::Pole,
        }
    }

    /// The order of the fraction, if it is finite.
    pub fn finite(self) -> Option<i128> {
        match self {
            Self::Finite { numerator, denominator } => Some(numerator - denominator),
            Self::Zero | Self::Pole => None,
        }
    }
}

/// The numerator and the denominator of a fraction of exact polynomials, without their common factor.
pub fn lowest_terms<B: ExactGcds>(
    base: &B,
    numerator: Vec<Exact<B>>,
    denominator: Vec<Exact<B>>,
) -> Result<[Vec<Exact<B>>; 2]> {
    Ok(match (numerator.len(), denominator.len()) {
        (_, 0) => bail!(Invalid, "the denominator of the function is zero"),
        (1, _) | (_, 1) => [numerator, denominator],
        (0, _) => [numerator, vec![base.valued().power(0)]],
        _ => {
            let [_, numerator, denominator] = base.common_factor(&numerator, &denominator);
            [numerator, denominator]
        }
    })
}

/// An inexact polynomial is one part: if it has a repeated factor, it does not determine its factors.
fn parts<B: ExactGcds>(base: &B, polynomial: &Inexact<B::Valued>) -> Result<Vec<Piece<Inexact<B::Valued>>>> {
    control::stage("removing repeated factors");
    let exact = |Part { coefficients, multiplicity, separable }| Piece {
        part: Inexact::exact(base.valued(), coefficients),
        multiplicity,
        separable,
    };
    Ok(match polynomial.values.len() {
        0 => bail!(Invalid, "the polynomial is zero, and has no factorization"),
        1 => polynomial.polygon().map(|_| Vec::new())?,
        _ if polynomial.is_exact() => base.squarefree(&polynomial.values).into_iter().map(exact).collect(),
        _ => vec![Piece { part: polynomial.clone(), multiplicity: 1, separable: true }],
    })
}

impl<B: ExactGcds> Factorization<B> {
    /// The factors that have some of the roots of a polynomial.
    pub fn new(base: &B, polynomial: &Inexact<B::Valued>, roots: Roots) -> Result<Self> {
        let mut all = Self { pieces: Vec::new(), addresses: Vec::new() };
        let mut addresses = Vec::new();
        for (piece, Piece { part, multiplicity, separable }) in parts(base, polynomial)?.into_iter().enumerate() {
            control::stage("growing towers");
            let tree = OmTree::grown(base, &part, roots, Depth::Branches)?;
            addresses.extend(tree.positions()?.into_iter().map(|position| Address { piece, position }));
            all.pieces.push(Piece { part: tree, multiplicity, separable });
        }
        control::sort_by_key(&mut addresses, |&address| (all.branch(address).degree(), all.multiplicity(address)));
        all.addresses = addresses;
        Ok(all)
    }

    /// All factors of an exact polynomial.
    pub fn of_exact(base: &B, coefficients: Vec<Exact<B>>) -> Result<Self> {
        Self::new(base, &Inexact::exact(base.valued(), coefficients), Roots::All)
    }

    /// Whether a polynomial has one factor, of the multiplicity 1. Growth stops at the first split.
    pub fn is_irreducible(base: &B, polynomial: &Inexact<B::Valued>) -> Result<bool> {
        let [Piece { part, multiplicity: 1, .. }] = &parts(base, polynomial)?[..] else { return Ok(false) };
        Ok(!OmTree::grown(base, part, Roots::All, Depth::FirstSplit)?.leaves.is_empty())
    }

    /// The order of a quotient of coprime exact polynomials on each of some branches.
    pub fn orders(
        &self,
        addresses: &[Address],
        numerator: &[Exact<B>],
        denominator: &[Exact<B>],
    ) -> Result<Vec<Order>> {
        control::stage("evaluating on the branches");
        let mut evaluations: Vec<_> =
            self.pieces.iter().map(|_| [numerator, denominator].map(Evaluation::new)).collect();
        let order = |&address: &Address| {
            let [numerator, denominator] = &mut evaluations[address.piece];
            let tree = self.tree(address);
            let branch = self.branch(address);
            Ok(Order::of_parts(tree.order(branch, numerator)?, tree.order(branch, denominator)?))
        };
        addresses.iter().map(order).collect()
    }
}

impl<B: Base> Factorization<B> {
    /// The factors by ascending degree, then multiplicity, and then as the trees have them.
    pub fn addresses(&self) -> &[Address] {
        &self.addresses
    }

    /// The tree of each squarefree part.
    pub(super) fn trees(&self) -> impl Iterator<Item = &OmTree<B>> {
        self.pieces.iter().map(|piece| &piece.part)
    }

    /// Fails unless the polynomial is exact, and has distinct roots.
    pub(super) fn check_separable(&self) -> Result<()> {
        if self.pieces.is_empty() {
            bail!(Invalid, "the polynomial has no root");
        } else if self.pieces.iter().any(|piece| !piece.part.is_exact) {
            bail!(Invalid, "the polynomial must be exact");
        } else if self.pieces.iter().any(|piece| piece.multiplicity > 1) {
            bail!(Invalid, "the polynomial has a repeated factor");
        } else if self.pieces.iter().any(|piece| !piece.separable) {
            bail!(Invalid, "the polynomial is inseparable, and has repeated roots");
        }
        Ok(())
    }

    /// The tree that holds a factor.
    pub(super) fn tree(&self, address: Address) -> &OmTree<B> {
        &self.pieces[address.piece].part
    }

    /// The branch of a factor.
    pub fn branch(&self, address: Address) -> &Branch<B> {
        self.tree(address).branch(address.position)
    }

    /// The exponent of a factor in the polynomial.
    pub fn multiplicity(&self, address: Address) -> usize {
        self.pieces[address.piece].multiplicity * self.branch(address).copies
    }

    /// Lifts some factors together, each to the precision of its node that `demand` names.
    pub fn lift(&self, addresses: &[Address], demand: &dyn Fn(&Branch<B>) -> i64) -> Result<()> {
        let demands: Vec<_> = addresses.iter().map(|&address| demand(self.branch(address))).collect();
        self.lift_each(addresses, &demands)
    }

    /// Lifts some factors together, each to the precision of its node in a list.
    pub fn lift_each(&self, addresses: &[Address], demands: &[i64]) -> Result<()> {
        control::stage("lifting the factors");
        for (piece, Piece { part: tree, .. }) in self.pieces.iter().enumerate() {
            let own = addresses.iter().zip(demands).filter(|(address, _)| address.piece == piece);
            tree.lift(&own.map(|(&address, &demand)| (self.branch(address), demand)).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    /// The valuation of the discriminant of a factor's field. `None` if it is inseparable, or the input does not show
    /// it.
    pub fn discriminant(&self, address: Address) -> Option<i128> {
        let Piece { part: tree, separable, .. } = &self.pieces[address.piece];
        if *separable { self.branch(address).discriminant(&tree.lifter) } else { None }
    }
}
