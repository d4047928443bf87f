//! The integral closure of the integers in the algebra of a squarefree polynomial, read off its OM tree.
//!
//! The *numerators* of a leaf are one monic polynomial of each degree up to its own: the products of its keys, and last
//! its factor. Each has the largest value on the roots of the leaf that its degree allows. Stainsby's MaxMin multiplies
//! one numerator of each leaf. It starts from 1, and always advances the first leaf on which the product is smallest.
//! These products, over pi to their least values rounded down, are a triangular basis.
//!
//! No value needs arithmetic on polynomials. Two leaves have an *index of coincidence*: the value per degree at which
//! their paths in the tree part. A key of one, of the degree d, has on the other d times the lesser of that and of its
//! own value per degree. So the elements are integral. Their index is checked against the sum of the indices of the
//! leaves and of the valuations of their resultants, which proves that they span the closure.
//!
//! A *fractional ideal* allows a pole on each branch. That adds a number to the values on its leaf, and changes nothing else.

use std::collections::BTreeMap;

use num_rational::Rational64;

use super::base::{Base, Digits, Exact, Poly};
use super::branch::{Branch, BranchingPoint};
use super::grow::SimpleRoots;
use super::lifting::Lifter;
use super::om_tree::{OmTree, Position};
use super::ring::TruncatedRing;
use crate::control::{self, ErrorKind};
use crate::field::Rational;
use crate::poly::dense::Quotient;
use crate::valued::{Valued, ceiling};

/// A key polynomial, in the chart of its leaf.
struct Key<'a, B: Base> {
    polynomial: &'a [Digits<B>],
    /// The degree of the next key over its own.
    radix: usize,
    /// Its value on the roots of its leaf, in the variable y and per degree.
    value: Rational,
}

/// What MaxMin needs of a leaf.
struct Leaf<'a, B: Base> {
    branch: &'a Branch<B>,
    keys: Vec<Key<'a, B>>,
    degree: usize,
    ramification: usize,
    /// The sum of the values of its numerators below its degree, each rounded down.
    index: i128,
    /// The precision of its node less the digits that this proves.
    loss: i64,
    /// The order of the pole that is allowed on each of its branches.
    pole: i64,
}

/// The integral closure that an OM tree describes, or a fractional ideal that holds it.
pub struct Closure<'a, B: Base> {
    lifter: &'a Lifter<B>,
    /// The leaves below any node of the tree are adjacent.
    leaves: Vec<Leaf<'a, B>>,
    /// The index of coincidence of each leaf and the next. That of any two leaves is the least between them.
    coincidences: Vec<Rational>,
}

/// An element of a triangular basis whose denominator is larger than that of the one before. Up to the next such
/// element, the basis goes on with its multiples by the variable.
pub struct Jump<B: Base> {
    /// Monic.
    pub numerator: Poly<B>,
    /// The exponent of pi in the denominator.
    pub exponent: i64,
}

/// A factor of a product of numerators: a key of a leaf, or past its last level its whole factor.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Factor {
    leaf: usize,
    level: usize,
}

/// What MaxMin does, before any polynomial is touched.
struct Plan {
    /// For each degree, the exponent of its denominator in the variable y.
    exponents: Vec<i128>,
    /// For each degree, the factor that the next product gains. It replaces the lower keys of its leaf.
    steps: Vec<Factor>,
    /// For each leaf whose factor is used, the value that an approximation of it needs on its own roots.
    needs: Vec<Option<Rational>>,
}

/// The valuation of the index of a triangular basis with `degree` elements.
pub fn index_of<B: Base>(jumps: &[Jump<B>], degree: usize) -> i128 {
    let mut index = 0;
    let mut exponent = 0;
    for jump in jumps {
        index += i128::from(jump.exponent - exponent) * (degree + 1 - jump.numerator.len()) as i128;
        exponent = jump.exponent;
    }
    index
}

fn fraction(numerator: i128, denominator: i128) -> Rational {
    Rational::from_parts_signed(numerator.into(), denominator.into())
}

fn floor(value: &Rational) -> i128 {
    value.floor().try_into().unwrap_or_else(|_| control::stop(ErrorKind::Limit, "an index is past the limit of 2^127"))
}

/// The index of coincidence of two leaves: the lesser value of the first branching points in which they differ.
fn coincidence(a: &[BranchingPoint], b: &[BranchingPoint]) -> Rational {
    let shared = a.iter().zip(b).take_while(|(a, b)| a.direction == b.direction).count();
    let value = [a, b].into_iter().filter_map(|branching_points| Some(branching_points.get(shared)?.value)).min();
    let (numerator, denominator) = value.expect("of two roots, one leaves the line of their key").into_raw();
    fraction(numerator, denominator)
}

impl<B: Base> Key<'_, B> {
    fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }
}

impl<'a, B: Base> Leaf<'a, B> {
    fn new(branch: &'a Branch<B>, simple_roots: Option<&'a SimpleRoots<B>>, pole: i64) -> Self {
        let graded = &branch.keys.graded;
        let total_scale = branch.chart.total_scale();
        let key = |polynomial: &'a [Digits<B>], radix: usize, slope: Rational64| {
            let denominator = i128::from(*slope.denom()) * (polynomial.len() as i128 - 1);
            Key {
                polynomial,
                radix,
                value: fraction((*slope.numer()).into(), denominator) + Rational::from(total_scale),
            }
        };
        let levels = branch.keys.polynomials.iter().zip(graded.slopes()).enumerate();
        let mut keys: Vec<_> =
            levels.map(|(level, (polynomial, slope))| key(polynomial, graded.radix(level), slope)).collect();
        let mut weights = graded.weights();
        let mut ramification = graded.ramification();

        // Simple roots count as one more level, whose residual polynomial need not be irreducible.
        if let Some(SimpleRoots { key: last, step, residual }) = simple_roots
            && let radix @ 2.. = step.ramification as usize * residual.degree()
        {
            let below = std::mem::take(&mut weights);
            control::grow(&mut weights, radix * below.len());
            for exponent in 0..radix as i64 {
                weights.extend(below.iter().map(|weight| weight * step.ramification + exponent * step.weight));
            }
            ramification *= step.ramification;
            keys.push(key(last, radix, graded.slope(*step)));
        }

        let of_numerator =
            |(degree, weight): (i128, &i64)| i128::from(weight / ramification) + degree * i128::from(total_scale);
        Self {
            branch,
            keys,
            degree: weights.len(),
            ramification: ramification as usize,
            index: (0..).zip(&weights).map(of_numerator).sum(),
            loss: weights[weights.len() - 1] / ramification,
            pole,
        }
    }

    /// The value of a key on the roots of another leaf with this index of coincidence, or else on those of its own. After
    /// the keys comes the factor of the leaf, which counts 0 on its own roots.
    fn value(&self, level: usize, coincidence: Option<&Rational>) -> Rational {
        match (self.keys.get(level), coincidence) {
            (Some(key), Some(coincidence)) => coincidence.min(&key.value) * Rational::from(key.degree()),
            (Some(key), None) => &key.value * Rational::from(key.degree()),
            (None, Some(coincidence)) => coincidence * Rational::from(self.degree),
            (None, None) => Rational::ZERO,
        }
    }

    /// The rise in value when the key of a level replaces the highest powers of all lower keys.
    fn gain(&self, level: usize, coincidence: Option<&Rational>) -> Rational {
        let replaced =
            (0..level).map(|lower| self.value(lower, coincidence) * Rational::from(self.keys[lower].radix - 1));
        replaced.fold(self.value(level, coincidence), |gain, replaced| gain - replaced)
    }
}

impl<B: Base> OmTree<B> {
    /// The integral closure, for an exact polynomial. It refines no leaf.
    pub fn closure(&self) -> Closure<'_, B> {
        self.fractional_ideal(&[])
    }

    /// The index of coincidence of two branches: the value of the factor of either at the roots of the other, per degree.
    pub(super) fn coincidence(&self, a: Position, b: Position) -> Rational {
        let branch =
            |own: Position| if a.leaf == b.leaf { self.branch(own) } else { &self.leaves[own.leaf].grown.branch };
        control::work(100);
        coincidence(&branch(a).branching_points, &branch(b).branching_points)
    }

    /// The order on a branch of the product of the monic factors of the others, among all `positions`.
    pub fn cofactor_order(&self, own: Position, positions: &[Position]) -> i64 {
        let value = |&other: &Position| self.coincidence(own, other) * Rational::from(self.branch(other).degree());
        let sum = positions.iter().filter(|&&other| other != own).map(value).fold(Rational::ZERO, |a, b| a + b);
        ceiling(&(sum * Rational::from(self.branch(own).ramification())))
    }

    /// The elements with poles of at most some orders. Either no branch is listed, or all are, as
    /// [`positions`](Self::positions) gives them. No order is negative, and one is below its ramification index.
    pub fn fractional_ideal(&self, poles: &[(Position, i64)]) -> Closure<'_, B> {
        let between = |a: &Branch<B>, b: &Branch<B>| coincidence(&a.branching_points, &b.branching_points);
        let mut of_leaves = poles.chunk_by(|a, b| a.0.leaf == b.0.leaf);
        let mut leaves = Vec::new();
        let mut coincidences = Vec::new();
        for (index, leaf) in self.leaves.iter().enumerate() {
            let grown = &leaf.grown;
            coincidences
                .extend(index.checked_sub(1).map(|last| between(&self.leaves[last].grown.branch, &grown.branch)));
            let poles = of_leaves.next().unwrap_or_default();
            let pole = poles.first().map_or(0, |first| first.1);
            // A leaf is split only if the poles tell its branches apart.
            if poles.iter().all(|other| other.1 == pole) {
                leaves.push(Leaf::new(&grown.branch, grown.simple_roots.as_ref(), pole));
                continue;
            }
            leaves.extend(poles.iter().map(|&(position, pole)| Leaf::new(self.branch(position), None, pole)));
            coincidences.extend(poles.windows(2).map(|pair| between(self.branch(pair[0].0), self.branch(pair[1].0))));
        }
        Closure { lifter: &self.lifter, leaves, coincidences }
    }
}

impl<B: Base> Closure<'_, B> {
    /// The least s >= 0 for which pi^s y is integral.
    pub fn scaling(&self) -> i64 {
        self.leaves.iter().map(|leaf| leaf.branch.scaling()).max().unwrap_or(0)
    }

    /// Each other leaf, with its index of coincidence with this one. The earlier leaves come first.
    fn others(&self, leaf: usize) -> impl Iterator<Item = (usize, &Rational)> {
        fn running_least<'a>(
            least: &mut Option<&'a Rational>,
            (other, next): (usize, &'a Rational),
        ) -> Option<(usize, &'a Rational)> {
            control::work(100);
            Some((other, *least.insert(least.map_or(next, |least| least.min(next)))))
        }
        let earlier = (0..leaf).rev().map(|other| (other, &self.coincidences[other]));
        let later = (leaf + 1..self.leaves.len()).map(|other| (other, &self.coincidences[other - 1]));
        earlier.scan(None, running_least).chain(later.scan(None, running_least))
    }

    /// The valuation of the index of the powers of y in the closure. It can be negative if y is not integral.
    pub fn index(&self) -> i128 {
        let mut index = 0;
        for (position, leaf) in self.leaves.iter().enumerate() {
            index += leaf.index + i128::from(leaf.pole) * (leaf.degree / leaf.ramification) as i128;
            // The valuation of the resultant with each earlier leaf.
            for (other, coincidence) in self.others(position).take(position) {
                index += floor(&(coincidence * Rational::from(leaf.degree * self.leaves[other].degree)));
            }
        }
        index
    }

    /// The valuation of the discriminant of the closure, if all factors are tame.
    pub fn tame_discriminant(&self) -> i128 {
        self.leaves.iter().map(|leaf| (leaf.degree - leaf.degree / leaf.ramification) as i128).sum()
    }

    /// MaxMin, on values alone.
    fn plan(&self) -> Plan {
        let count = self.leaves.len();
        let degree = self.leaves.iter().map(|leaf| leaf.degree).sum();
        // For each leaf, the value of the product on its roots, and the degree of its numerator in the product.
        let mut values =
            control::collected(self.leaves.iter().map(|leaf| fraction(leaf.pole.into(), leaf.ramification as i128)));
        let mut reached = control::filled(count, 0);
        let mut exponents = control::with_capacity(degree);
        let mut steps = control::with_capacity(degree);
        let mut needs = control::filled(count, None);
        loop {
            // On a finished leaf the product vanishes, so the least value lies on another.
            let is_finished = |leaf: &usize| reached[*leaf] == self.leaves[*leaf].degree;
            let Some(least) = (0..count).filter(|leaf| !is_finished(leaf)).min_by_key(|&leaf| &values[leaf]) else {
                break;
            };
            let exponent = floor(&values[least]);
            exponents.push(exponent);

            // The factor of a finished leaf is an approximation, which must make up the rest of the exponent there.
            for finished in (0..count).filter(is_finished) {
                needs[finished] = needs[finished].take().max(Some(Rational::from(exponent) - &values[finished]));
            }

            // The numerator of the leaf advances as a counter does, whose digits are the exponents of its keys.
            let leaf = &self.leaves[least];
            reached[least] += 1;
            let level =
                leaf.keys.iter().take_while(|key| reached[least].is_multiple_of(key.degree() * key.radix)).count();
            steps.push(Factor { leaf: least, level });
            values[least] += leaf.gain(level, None);
            for (other, coincidence) in self.others(least) {
                values[other] += leaf.gain(level, Some(coincidence));
            }
            control::work(200 + 100 * level * count);
        }
        assert!(exponents.iter().sum::<i128>() == self.index(), "MaxMin reaches the index");
        Plan { exponents, steps, needs }
    }

    /// The digits, in its chart, at which an approximation of the factor of a leaf has the value `need` on its own roots,
    /// and the value of the exact factor on all others.
    fn digits(&self, position: usize, need: &Rational) -> i64 {
        let Leaf { branch, degree, .. } = &self.leaves[position];
        let degree = Rational::from(*degree);
        let neighbours = position.saturating_sub(1)..self.coincidences.len().min(position + 1);
        let on_nearest = self.coincidences[neighbours].iter().max().map(|coincidence| coincidence * &degree);
        let value = on_nearest.map_or(need.clone(), |value| value.max(need.clone()));
        ceiling(&(value - Rational::from(branch.chart.total_scale()) * degree)).max(1)
    }

    /// The factors of the leaves that a plan uses, in their charts and to at most `most` digits. All their digits are
    /// right, so they do not depend on how far other queries have lifted the tree.
    fn approximations(&self, plan: &Plan, most: i64) -> Vec<Option<Poly<B>>> {
        let mut wanted = control::filled(self.leaves.len(), None);
        let mut demands = Vec::new();
        for (position, leaf) in self.leaves.iter().enumerate() {
            let Some(need) = &plan.needs[position] else { continue };
            let digits = self.digits(position, need).min(most);
            wanted[position] = Some(digits);
            demands.push((&leaf.branch.node, digits + leaf.loss));
        }
        self.lifter.raise(&demands, false);
        let approximation = |(leaf, digits): (&Leaf<B>, Option<i64>)| {
            Some(TruncatedRing::new(&self.lifter.base, digits?).reduced(&leaf.branch.node.polynomial()))
        };
        self.leaves.iter().zip(wanted).map(approximation).collect()
    }

    /// A triangular basis of the closure in the variable z = `multiplier` y, which is integral.
    pub fn basis(&self, multiplier: &Exact<B>) -> Vec<Jump<B>> {
        let base = &self.lifter.base;
        let field = base.valued();
        let plan = self.plan();
        let shift = field.valuation(multiplier).expect("the multiplier is not zero");
        let exponent = |degree: usize| {
            i64::try_from(plan.exponents[degree] + i128::from(shift) * degree as i128).unwrap_or(i64::MAX)
        };
        // The last denominator is the largest, and no numerator needs more digits than it has.
        let digits @ 1.. = exponent(plan.exponents.len() - 1) else { return Vec::new() };
        let ring = TruncatedRing::new(base, digits);
        let approximations = self.approximations(&plan, digits);

        // Each factor goes from the chart of its leaf to the variable z.
        let is_power = field.shifted(multiplier, -shift) == field.power(0);
        let unit = (!is_power).then(|| field.residue(&ring.integers, multiplier, shift));
        let in_z = |Factor { leaf, level }| {
            let Leaf { branch, keys, .. } = &self.leaves[leaf];
            let monic = match keys.get(level) {
                Some(key) => key.polynomial,
                None => approximations[leaf].as_ref().expect("the plan uses the leaf"),
            };
            let degree = monic.len() as i64 - 1;
            let scaling = |exponent: i64| (branch.chart.scale + shift) * (degree - exponent);
            stretched(
                &ring,
                ring.rescaled(&branch.chart.without_inner_scale(base, monic, digits), scaling),
                unit.as_ref(),
            )
        };

        // The factors of the numerator, and the products of the first so many. A carry spoils only the later products.
        let mut factors = Vec::<Factor>::new();
        let mut products = vec![ring.monomial(0)];
        let mut converted = BTreeMap::new();
        let mut jumps = Vec::<Jump<B>>::new();
        for (degree, &step) in plan.steps.iter().enumerate() {
            if exponent(degree) > jumps.last().map_or(0, |jump| jump.exponent) {
                for &factor in &factors[products.len() - 1..] {
                    let factor = converted.entry(factor).or_insert_with(|| in_z(factor));
                    products.push(ring.mul(&products[products.len() - 1], factor));
                }
                let numerator = TruncatedRing::new(base, exponent(degree)).reduced(&products[factors.len()]);
                jumps.push(Jump { numerator, exponent: exponent(degree) });
            }
            if step.level > 0 {
                let is_replaced = |factor: &Factor| factor.leaf == step.leaf && factor.level < step.level;
                control::work(4 * factors.len());
                products.truncate(factors.iter().position(is_replaced).unwrap_or(factors.len()) + 1);
                factors.retain(|factor| !is_replaced(factor));
            }
            factors.push(step);
        }
        jumps
    }
}

/// The monic polynomial whose roots are those of another times a unit.
fn stretched<B: Base>(ring: &TruncatedRing<B>, mut monic: Poly<B>, unit: Option<&Digits<B>>) -> Poly<B> {
    let Some(unit) = unit.map(std::slice::from_ref) else { return monic };
    let mut power = vec![ring.integers.one()];
    for coefficient in monic.chunks_mut(1).rev().skip(1) {
        power = ring.mul(&power, unit);
        coefficient[0] = ring.mul(coefficient, &power).remove(0);
    }
    monic
}
