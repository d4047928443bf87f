//! An irreducible factor as a leaf of the tree: its digits, its numbers, and the values of polynomials at its roots.

use num_rational::{Ratio, Rational64};

use super::base::{Base, Digits, Exact, Poly};
use super::graded::Step;
use super::hensel::floor;
use super::keys::{Expansion, InductiveValuation, translated};
use super::lifting::{Lifter, Node};
use super::ring::TruncatedRing;
use crate::control::{self, ErrorKind};
use crate::valued::{Valued, rounded};

/// The digits of all coefficients of a factor that are spent on its discriminant, unless its tower took more.
const MAX_DISCRIMINANT_DIGITS: i64 = 1 << 24;

/// The variable Y of a node, by y = pi^`scale` (`center` + pi^`inner_scale` Y).
/// The center is a unit, or else both it and the inner scale are 0.
#[derive(Clone)]
pub struct Chart<B: Base> {
    pub scale: i64,
    pub center: Exact<B>,
    pub inner_scale: i64,
}

impl<B: Base> Chart<B> {
    pub fn scaled(scale: i64) -> Self {
        Self { scale, center: Default::default(), inner_scale: 0 }
    }

    /// The exponent of pi in the factor of Y in y.
    pub fn total_scale(&self) -> i64 {
        self.scale + self.inner_scale
    }

    /// Replaces Y by `center` + pi^`inner_scale` Y.
    pub fn shift_and_scale(&mut self, base: &B, center: &Exact<B>, inner_scale: i64) {
        let field = base.valued();
        self.center = field.add(&self.center, &field.shifted(center, self.inner_scale));
        self.inner_scale += inner_scale;
    }

    /// The monic polynomial in y / pi^`scale` that has the roots of one in Y, modulo pi^`digits`.
    pub fn without_inner_scale(&self, base: &B, monic: &[Digits<B>], digits: i64) -> Poly<B> {
        let ring = TruncatedRing::new(base, digits);
        let degree = monic.len() as i64 - 1;
        let centered = match self.inner_scale {
            0 => ring.reduced(monic),
            inner_scale => ring.rescaled(monic, |exponent| inner_scale * (degree - exponent)),
        };
        translated(base, &centered, &base.valued().neg(&self.center), digits)
    }
}

/// A point at which a root leaves the line of its key, in the tree of valuations over the closure of the residue field.
#[derive(Clone, Debug)]
pub struct BranchingPoint {
    /// The value of the key there, over its degree, in the variable y. Two roots that part here have this times the
    /// product of their ramification indices as the intersection multiplicity of their branches.
    pub height: Ratio<i128>,
    /// The value of the key per degree over the field itself, where the key is not split into its conjugates.
    pub value: Ratio<i128>,
    /// Equal for the factors that leave in one direction.
    pub direction: usize,
    pub ramification: i64,
    /// The directions that the conjugates of the root take.
    pub conjugates: usize,
}

impl BranchingPoint {
    /// The height of a step in the variable of its node. Over the closure each key splits into conjugates, of which one
    /// is nearest to a given root. That one has the same gaps, and its degrees are the ramifications.
    pub fn height<B: Base>(keys: &InductiveValuation<B>, step: Step) -> Ratio<i128> {
        let wide = |value: Rational64| Ratio::new(i128::from(*value.numer()), i128::from(*value.denom()));
        let graded = &keys.graded;
        let mut height = Ratio::ZERO;
        let mut degree = 1;
        let mut threshold = Rational64::ZERO;
        for (index, slope) in graded.slopes().into_iter().enumerate() {
            height += wide(slope - threshold) / degree;
            degree *= i128::from(graded.levels[index].step.ramification);
            threshold = slope * graded.radix(index) as i64;
        }
        height + wide(graded.slope(step) - threshold) / degree
    }
}

/// The state of a factor: its node, its keys and its branching points so far. Once growth has finished it, the factor
/// is irreducible, and is itself the next key. Until then [`degree`](Self::degree) is only that of the next key.
#[derive(Clone)]
pub struct Branch<B: Base> {
    pub node: Node<B>,
    pub chart: Chart<B>,
    pub keys: InductiveValuation<B>,
    pub branching_points: Vec<BranchingPoint>,
    /// More than 1 only for the root 0 of an inexact polynomial.
    pub copies: usize,
    /// The valuation of y less the scale of the chart, unless y may be 0.
    pub root_value: Option<Rational64>,
}

/// A polynomial on a branch, as pi^`exponent` times an integral polynomial in the keys.
pub struct InKeys<B: Base> {
    pub exponent: i64,
    /// Right up to terms of a value of at least `digits`.
    pub expansion: Expansion<B>,
    pub digits: i64,
}

impl<B: Base> Branch<B> {
    /// The start of a branch, which has passed no branching point.
    pub fn new(node: Node<B>, chart: Chart<B>, keys: InductiveValuation<B>) -> Self {
        Self { node, chart, keys, branching_points: Vec::new(), copies: 1, root_value: None }
    }

    /// The degree of the factor.
    pub fn degree(&self) -> usize {
        self.keys.graded.degree()
    }

    /// The degree of its residue field over that of the base.
    pub fn residue_degree(&self) -> usize {
        self.degree() / self.ramification()
    }

    /// The ramification index of its field.
    pub fn ramification(&self) -> usize {
        self.keys.graded.ramification() as usize
    }

    /// The least s >= 0 for which pi^s y is integral at the roots.
    pub fn scaling(&self) -> i64 {
        (-self.chart.scale).max(0)
    }

    /// The precision of the node less the digits that it proves of each coefficient.
    pub fn loss(&self) -> i64 {
        floor(self.keys.graded.loss())
    }

    /// The least power of pi by which a coefficient is multiplied when the chart's scale is undone.
    fn least_scale(&self) -> i64 {
        self.chart.scale.min(self.chart.scale * self.degree() as i64)
    }

    /// The precision of the node that proves the factor modulo pi^`precision`.
    pub fn demand(&self, precision: i64) -> i64 {
        precision - self.least_scale() - self.chart.inner_scale + self.loss()
    }

    /// The coefficients of the monic factor in y, modulo pi^`precision`. The node has met its [demand](Self::demand).
    pub fn factor(&self, precision: i64) -> Vec<Exact<B>> {
        let base = &self.keys.base;
        let field = base.valued();
        let scale = self.chart.scale;
        let degree = self.degree() as i64;
        let digits = (precision - self.least_scale()).max(1);
        let ring = TruncatedRing::new(base, digits);
        let factor = self.chart.without_inner_scale(base, &self.node.polynomial(), digits);
        let exact = |(at, coefficient): (i64, &Digits<B>)| {
            let exact = field.exact(&ring.integers, coefficient, scale * (degree - at));
            if digits + scale * (degree - at) > precision { rounded(field, &exact, precision) } else { exact }
        };
        (0..degree).zip(&factor).map(exact).chain([field.power(0)]).collect()
    }

    /// The valuation of the index of O[Y] in the integers of the factor's field. Each product of keys, over pi to its
    /// value rounded down, is an element of a basis of those.
    fn index_in_chart(&self) -> i128 {
        let ramification = self.keys.graded.ramification();
        self.keys.graded.weights().iter().map(|weight| i128::from(weight / ramification)).sum()
    }

    /// The valuation of the index of the ring of pi^s y, with s the [scaling](Self::scaling).
    pub fn index(&self) -> i128 {
        let degree = self.degree() as i128;
        self.index_in_chart() + i128::from(self.chart.scale.max(0) + self.chart.inner_scale) * degree * (degree - 1) / 2
    }

    /// Whether the residue characteristic does not divide the ramification index.
    pub fn is_tame(&self) -> bool {
        super::recenter::is_tame(&self.keys, self.ramification())
    }

    /// The expansion in the keys of a polynomial in Y modulo the factor. Both are known to some digits.
    pub(super) fn expanded(&self, a: &[Digits<B>], digits: i64) -> Expansion<B> {
        let ring = self.keys.ring(digits);
        let mut rest = ring.reduced(a);
        if a.len() > self.degree() {
            rest = ring.rem(&rest, &ring.divisor(&self.node.polynomial(), a.len() - self.degree()));
        }
        self.keys.expand(None, &rest, digits)
    }

    /// The weight of an expansion that is known to some digits, if those decide it.
    pub(super) fn weight_within(&self, expansion: &Expansion<B>, digits: i64) -> Option<i64> {
        expansion.weight(0).filter(|&weight| weight < digits * self.keys.graded.ramification())
    }

    /// The digits of the factor, at most `wanted`, after lifting it for that.
    pub(super) fn digits(&self, lifter: &Lifter<B>, wanted: i64) -> i64 {
        lifter.require(&self.node, wanted + self.loss());
        wanted.min(self.node.precision() - self.loss())
    }

    /// The valuation of the discriminant of the factor's field, which is separable. `None` if the input does not show
    /// it.
    pub fn discriminant(&self, lifter: &Lifter<B>) -> Option<i128> {
        let ramification = self.ramification() as i128;
        let inertia = self.residue_degree() as i128;
        if self.is_tame() {
            return Some(inertia * (ramification - 1));
        }
        // The discriminant of the polynomial is the norm of its derivative, and that of the field less twice the index.
        let mut wanted = self.loss() + 8;
        loop {
            if wanted.saturating_mul(self.degree() as i64)
                > MAX_DISCRIMINANT_DIGITS.max(4 * self.loss() * self.degree() as i64)
            {
                control::stop(ErrorKind::Limit, "the discriminant of a wild factor needs more than 2^24 digits of it");
            }
            let digits = self.digits(lifter, wanted);
            let ring = self.keys.ring(digits);
            let derivative = ring.derivative(&lifter.base, &ring.reduced(&self.node.polynomial()));
            match self.weight_within(&self.expanded(&derivative, digits), digits) {
                Some(weight) => return Some(inertia * i128::from(weight) - 2 * self.index_in_chart()),
                None if digits < wanted => return None,
                None => wanted *= 2,
            }
        }
    }

    /// The order at the roots of an exact polynomial, if one of its terms is larger there than all others.
    pub fn evident_order(&self, a: &[Exact<B>]) -> Option<i128> {
        let field = self.keys.base.valued();
        let ramification = self.ramification() as i64;
        let of_root = i128::from((self.root_value? * ramification).to_integer())
            + i128::from(self.chart.scale) * i128::from(ramification);
        control::work(10 * a.len());
        let orders = (0..)
            .zip(a)
            .filter_map(|(at, c)| Some(i128::from(field.valuation(c)?) * i128::from(ramification) + at * of_root));
        orders.clone().min().filter(|least| orders.filter(|order| order == least).count() == 1)
    }

    /// The least valuation of a term of an exact polynomial that is not zero, with the scale of the chart as that of y.
    pub fn least_valuation(&self, a: &[Exact<B>]) -> i64 {
        let field = self.keys.base.valued();
        let of_term = |(exponent, c): (i64, _)| Some(field.valuation(c)? + self.chart.scale * exponent);
        (0..).zip(a).filter_map(of_term).min().unwrap_or(0)
    }

    /// An exact polynomial that is not zero in the keys, to `wanted` digits or as far as the input allows.
    pub fn in_keys(&self, lifter: &Lifter<B>, a: &[Exact<B>], wanted: i64) -> InKeys<B> {
        let base = &lifter.base;
        let Chart { scale, center, inner_scale } = &self.chart;
        let digits = self.digits(lifter, wanted);
        let ring = self.keys.ring(digits);
        let exponent = self.least_valuation(a);
        let mut scaled: Poly<B> = control::with_capacity(a.len());
        scaled.extend((0..).zip(a).map(|(at, c)| base.valued().residue(&ring.integers, c, exponent - scale * at)));
        let in_chart = ring.rescaled(&translated(base, &scaled, center, digits), |at| inner_scale * at);
        InKeys { exponent, expansion: self.expanded(&in_chart, digits), digits }
    }

    /// The valuation at the roots, times the ramification index, if the digits decide it.
    pub fn order_of(&self, a: &InKeys<B>) -> Option<i128> {
        let weight = self.weight_within(&a.expansion, a.digits)?;
        Some(i128::from(weight) + i128::from(a.exponent) * self.ramification() as i128)
    }
}
