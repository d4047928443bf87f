//! Growing the towers of a squarefree polynomial, until each factor is irreducible.
//!
//! A *cluster* is a factor whose roots all share some levels, with a key that is near them all. Its Newton polygon in
//! that key has several sides, and it splits at a vertex; or one side, whose residual polynomial has several factors,
//! and it splits between them; or one factor, which gives the next level or a nearer key. A side counts only if its
//! line lies below the precision of the cluster. If none does, the precision is doubled, unless the cluster has the degree
//! of its key and so is irreducible.

use std::sync::Arc;

use num_integer::div_ceil;
use num_rational::{Ratio, Rational64};

use super::base::{Base, Poly};
use super::branch::{Branch, BranchingPoint, Chart};
use super::graded::Step;
use super::hensel::{Inverse, Split, Values, ceiling, floor};
use super::keys::{Expansion, InductiveValuation};
use super::lifting::{EXACT, Lifter, too_little_precision};
use super::recenter::{approximate_root, is_tame, newton_key};
use super::sides::{Least, Side};
use super::trimming::{Bound, Trimmer};
use crate::control::{self, Result};
use crate::factor::{self, Factor};
use crate::field::{Element, Field, General};
use crate::poly::Univariate;
use crate::valued::{self, Newton, Valued};

/// The input is moved to a center of at most this many digits. Approximate roots find longer ones in fewer steps.
const LONGEST_EXACT_CENTER: usize = 4;

/// It is moved only for a cluster with this share of its roots, since the factors there are lifted from all of it.
const LEAST_MOVED_SHARE: usize = 12;

/// Irreducible residual polynomials, with their multiplicities.
type Factors = Vec<Factor<General>>;

#[derive(Clone)]
struct Cluster<B: Base> {
    /// With the node of the cluster's own factor.
    branch: Branch<B>,
    key: Poly<B>,
    /// Whether the key is to be the approximate root.
    follows_root: bool,
    /// The replacements of the key by one of its degree since Newton's last. A guess that fails is tried ever more
    /// seldom.
    run: usize,
    /// The precision that shows the sides that were known when it split off.
    demand: i64,
    /// Its one side and its residual polynomial, if they are known.
    residual: Option<(Step, Factors)>,
}

impl<B: Base> Cluster<B> {
    /// The cluster of the factor of one side, whose key is its variable.
    fn new(branch: Branch<B>) -> Self {
        let key = branch.keys.ring(1).monomial(1);
        Self { branch, key, follows_root: false, run: 0, demand: 0, residual: None }
    }
}

/// A vertex of a polygon: an exponent of the key, and the weight of its coefficient.
type Vertex = (i64, i64);

/// The weight of the key at which two vertices weigh the same.
fn slope(left: Vertex, right: Vertex) -> Rational64 {
    Rational64::new(left.1 - right.1, right.0 - left.0)
}

/// The least valuation of the roots of a cluster, whose last key has a value of at least `least` at them.
fn first_slope<B: Base>(keys: &InductiveValuation<B>, least: Rational64) -> Rational64 {
    keys.graded.slopes().first().copied().unwrap_or(least)
}

/// The roots that stay together in a leaf, since they are simple roots of one residual polynomial.
pub struct SimpleRoots<B: Base> {
    /// The last key.
    pub key: Poly<B>,
    pub step: Step,
    /// Squarefree.
    pub residual: Univariate<General>,
}

/// A factor at which growth has stopped. It is irreducible unless it has simple roots.
pub struct Grown<B: Base> {
    pub branch: Branch<B>,
    pub simple_roots: Option<SimpleRoots<B>>,
}

struct Grower<'a, B: Base> {
    lifter: &'a Lifter<B>,
    pending: Vec<Cluster<B>>,
    leaves: Vec<Grown<B>>,
    depth: Depth,
}

/// How far the towers are grown.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// There is one branch, or none as soon as a cluster would split.
    FirstSplit,
    /// The simple roots of a residual polynomial stay together, and their residue fields are not made.
    SimpleRoots,
    Branches,
}

/// The leaves of a polynomial, such that those below any node are adjacent.
pub fn grow<B: Base>(lifter: &Lifter<B>, depth: Depth) -> Result<Vec<Grown<B>>> {
    let sides = &lifter.sides.sides;
    let (copies, scale, precision) = match lifter.sides.least {
        Least::Zero(copies) => (copies, 0, EXACT),
        // The root is known only to be a multiple of pi^valuation. Over one power less it is 0, to one digit.
        Least::Small(valuation) => (1, valuation - 1, 1),
    };
    if depth == Depth::FirstSplit && copies + sides.len() > 1 {
        return Ok(Vec::new());
    }
    let branch = |node, scale| Branch::new(node, Chart::scaled(scale), InductiveValuation::new(&lifter.base));
    let mut grower = Grower { lifter, pending: Vec::new(), leaves: Vec::new(), depth };
    if copies > 0 {
        grower.finish(Branch { copies, ..branch(lifter.variable(precision), scale) });
    }

    // Each side of the Newton polygon starts a cluster, whose key is y.
    let nodes = lifter.of_sides(&lifter.sides).ok_or_else(|| too_little_precision("its factors"))?;
    for (node, &Side { degree, scale, value, .. }) in nodes.into_iter().zip(sides).rev() {
        let branch = Branch { root_value: Some(Rational64::new(value, degree as i64)), ..branch(node, scale) };
        grower.pending.push(Cluster::new(branch));
    }
    grower.run()
}

/// The irreducible factors of a leaf with simple roots. Growth goes on from where it stopped.
pub fn refine<B: Base>(lifter: &Lifter<B>, leaf: &Branch<B>, roots: &SimpleRoots<B>) -> Result<Vec<Branch<B>>> {
    let mut branch = leaf.clone();
    // Each factor of the residual polynomial takes a direction of its own.
    branch.branching_points.pop();
    let residual = Some((roots.step, factor::irreducible_factors(branch.keys.graded.field(), &roots.residual)));
    let cluster = Cluster { branch, key: roots.key.clone(), follows_root: false, run: 0, demand: 0, residual };
    let grower = Grower { lifter, pending: vec![cluster], leaves: Vec::new(), depth: Depth::Branches };
    Ok(grower.run()?.into_iter().map(|leaf| leaf.branch).collect())
}

impl<B: Base> Grower<'_, B> {
    /// Works on the clusters, depth first, until none is left.
    fn run(mut self) -> Result<Vec<Grown<B>>> {
        while let Some(mut cluster) = self.pending.pop() {
            match cluster.residual.take() {
                None => self.survey(cluster)?,
                Some((step, factors)) => self.resolve(cluster, step, factors, None)?,
            }
        }
        Ok(self.leaves)
    }

    /// Records an irreducible factor.
    fn finish(&mut self, branch: Branch<B>) {
        self.leaves.push(Grown { branch, simple_roots: None });
    }

    /// Reads the polygon of a cluster, and acts on it.
    fn survey(&mut self, mut cluster: Cluster<B>) -> Result<()> {
        let node = &cluster.branch.node;
        let degree = cluster.key.len() - 1;
        self.lifter.require(node, cluster.demand);
        let precision = node.precision();
        let g = &node.polynomial();
        let keys = &cluster.branch.keys;
        let multiplicity = (g.len() - 1) / degree;
        if cluster.follows_root {
            cluster.key = approximate_root(&keys.base, g, multiplicity, precision);
        }

        // The Newton polygon in the key. Only its last sides are certain: those whose lines lie below the precision.
        let expansion = keys.expand(Some(&cluster.key), g, precision);
        let polygon = Newton::of((0..=multiplicity).map(|exponent| expansion.weight(exponent)));
        let vertices: Vec<_> = polygon.vertices().iter().map(|(at, weight)| (*at, valued::ceiling(weight))).collect();
        let is_certain = |side: &[Vertex]| {
            slope(side[0], side[1]) * side[1].0 + side[1].1 < (precision * keys.graded.ramification()).into()
        };
        let certain = vertices.windows(2).rev().take_while(|side| is_certain(side)).count();
        if certain == 0 {
            if multiplicity > 1 {
                return self.retry(cluster);
            }
            self.finish(cluster.branch);
            return Ok(());
        }

        // If the last side is the only one, it has a residual polynomial.
        let left = vertices[vertices.len() - 2];
        let right = vertices[vertices.len() - 1];
        let (weight, ramification) = slope(left, right).into_raw();
        let step = Step { degree, weight, ramification };
        let residual = (left.0 == 0).then(|| {
            let on_side = |power| expansion.terms(&keys.base, (power * ramification) as usize, left.1 - power * weight);
            let terms: Vec<_> = (0..=right.0 / ramification).flat_map(on_side).collect();
            Univariate::new(keys.graded.residual(step, left.1 * ramification, &terms)).monic(keys.graded.field())
        });

        // A linear key becomes the variable before it splits the cluster or gives it a level.
        let is_off_center = degree == 1 && (weight >= ramification || !keys.ring(1).is_zero(&cluster.key[..1]));
        let is_linear_power = |residual: &Univariate<General>| {
            ramification == 1
                && matches!(&factor::squarefree(keys.graded.field(), residual)[..], [root] if root.polynomial.degree() == 1)
        };
        match residual {
            _ if is_off_center && !residual.as_ref().is_some_and(is_linear_power) => self.move_to_origin(cluster, step),
            Some(residual) => {
                let factors = self.factors(keys.graded.field(), &residual);
                return self.resolve(cluster, step, factors, Some(&expansion));
            }
            None if self.depth != Depth::FirstSplit => {
                return self.split_at_vertex(cluster, &expansion, &vertices, certain);
            }
            None => {}
        }
        Ok(())
    }

    /// The factors of a residual polynomial. Where simple roots need not be told apart, they stay in one factor.
    fn factors(&self, field: &General, residual: &Univariate<General>) -> Factors {
        if self.depth != Depth::SimpleRoots {
            return factor::irreducible_factors(field, residual);
        }
        let mut factors = Vec::new();
        for part in factor::squarefree(field, residual) {
            if part.multiplicity == 1 {
                factors.push(part);
                continue;
            }
            let irreducibles = factor::irreducible_factors(field, &part.polynomial).into_iter();
            factors.extend(irreducibles.map(|factor| Factor { multiplicity: part.multiplicity, ..factor }));
        }
        factors
    }

    /// Surveys a cluster again, at twice the precision.
    fn retry(&mut self, cluster: Cluster<B>) -> Result<()> {
        if !self.lifter.double(&cluster.branch.node) {
            return Err(too_little_precision("its factors"));
        }
        self.pending.push(cluster);
        Ok(())
    }

    /// Moves and scales y so that the key is y and its least slope is below 1. That keeps the precision small.
    fn move_to_origin(&mut self, mut cluster: Cluster<B>, step: Step) {
        let Branch { node, keys, chart, .. } = &mut cluster.branch;
        let field = keys.base.valued();
        let slope = keys.graded.slope(step);
        let ring = keys.ring(ceiling(slope));
        let scale = floor(slope);
        let center = field.exact(&ring.integers, &ring.sub(&[], &ring.reduced(&cluster.key[..1]))[0], 0);
        let center = if step.weight == 0 { Default::default() } else { center };
        if scale > 0 || field.valuation(&center).is_some() {
            chart.shift_and_scale(&keys.base, &center, scale);
            cluster.demand -= scale * node.degree() as i64;
            *node = self.lifter.chart(node, center, scale);
        }
        self.pending.push(Cluster { key: ring.monomial(1), follows_root: false, ..cluster });
    }

    /// Splits a cluster at a vertex of one of the last sides, which are `certain` many.
    fn split_at_vertex(
        &mut self,
        cluster: Cluster<B>,
        expansion: &Expansion<B>,
        vertices: &[Vertex],
        certain: usize,
    ) -> Result<()> {
        let Branch { node, keys, .. } = &cluster.branch;
        let last = vertices.len() - 1;
        let graded = &keys.graded;
        let multiplicity = vertices[last].0;
        let ramification = graded.ramification();
        let inner = (last - certain..last).filter(|&index| vertices[index].0 > 0);
        let index = inner.min_by_key(|&index| (2 * vertices[index].0 - multiplicity).abs()).unwrap_or(last - 1);
        let (exponent, weight) = vertices[index];

        // The valuation gives the key a value between the slopes at the vertex, at least 1 / `denominator` from each.
        // That step is also no more than one weight, and adds at most 1 to the value of the factor key^`exponent`.
        let right = slope(vertices[index], vertices[index + 1]) / ramification;
        let gap = index.checked_sub(1).map(|before| slope(vertices[before], vertices[index]) / ramification - right);
        let needed = gap.map_or(1, |gap| ceiling(gap.recip() * 2)).max(exponent).max(ramification);
        let denominator = *right.denom() * div_ceil(needed, *right.denom());
        let value = right + Rational64::new(1, denominator);
        let values = [value * exponent, Rational64::new(weight, ramification)];
        if node.precision() <= ceiling(values[0] + values[1]) {
            return self.retry(cluster);
        }

        // In that valuation the term at the vertex dominates: a power of the key times a unit. Hensel lifting starts from both.
        let terms: Vec<_> = expansion.terms(&keys.base, exponent as usize, weight).collect();
        let terms = graded.inverse(weight, &graded.residue(weight, &terms));
        let loss = graded.loss() + value * (exponent - 1);
        let inverse = Inverse::new(values[1], loss, |shift, bound| keys.assemble(None, &terms, shift, bound));
        let ring = keys.ring(ceiling(values[0]) + 1);
        let power = ring.power(&ring.reduced(&cluster.key), exponent as usize, usize::MAX);
        let least = slope(vertices[last - 1], vertices[last]) / ramification;
        let below_cofactor = Bound { of_key: least, value: least * (multiplicity - exponent) };
        let trimmer = Trimmer::new(keys, &cluster.key, value);
        let exact_values =
            Values { slope: first_slope(keys, least), of_key: value, of_factors: values, below_cofactor, trimmer };
        let split = Split::new(&keys.base, &node.polynomial(), power, inverse, exact_values, denominator);
        let nodes = self.lifter.factors(node, split, [values[0], below_cofactor.value].map(floor));

        // Each factor is surveyed at a precision that shows its constant term, if that is known.
        let constant = if certain == last && vertices[0].0 == 0 { vertices[0].1 - weight } else { 0 };
        let [steep, shallow] = nodes;
        for (node, constant) in [(shallow, weight), (steep, constant)] {
            let mut part =
                Cluster { follows_root: false, run: 0, demand: constant / ramification + 1, ..cluster.clone() };
            part.branch.node = node;
            self.pending.push(part);
        }
        Ok(())
    }

    /// Acts on a cluster with one side, whose residual polynomial is factored.
    fn resolve(
        &mut self,
        mut cluster: Cluster<B>,
        step: Step,
        factors: Factors,
        expansion: Option<&Expansion<B>>,
    ) -> Result<()> {
        let [Factor { polynomial: factor, multiplicity }] = &factors[..] else {
            return if self.depth != Depth::FirstSplit { self.split_residual(cluster, step, factors) } else { Ok(()) };
        };
        let Branch { keys, chart, branching_points, .. } = &mut cluster.branch;

        // All roots leave the line of the key here, in conjugate directions.
        control::grow(branching_points, 1);
        let total_scale = Ratio::from(i128::from(chart.total_scale()));
        let slope = keys.graded.slope(step);
        branching_points.push(BranchingPoint {
            height: BranchingPoint::height(keys, step) + total_scale,
            value: Ratio::new((*slope.numer()).into(), i128::from(*slope.denom()) * step.degree as i128) + total_scale,
            direction: self.lifter.next_serial(),
            ramification: step.ramification,
            conjugates: factor.degree(),
        });

        if *multiplicity == 1 && self.depth == Depth::SimpleRoots {
            let key = keys.ring(slope.to_integer() + 1).reduced(&cluster.key);
            let simple_roots = Some(SimpleRoots { key, step, residual: factor.clone() });
            self.leaves.push(Grown { branch: cluster.branch, simple_roots });
            return Ok(());
        }

        let is_at_digit = matches!(step, Step { degree: 1, weight: 0, .. }) && factor.degree() == 1;
        if is_at_digit && *multiplicity > 1 && keys.ring(1).is_zero(&cluster.key[..1]) {
            let digit = keys.graded.field().neg(&factor[0]);
            if self.move_input(&cluster.branch, &digit) {
                return Ok(());
            }
        }
        let Branch { node, keys, .. } = &mut cluster.branch;

        // The next key. Where the multiplicity is a unit, the next survey finds it as an approximate root. Otherwise it is
        // Newton's guess or, failing that, Mac Lane's lift of the residual factor.
        let adds_level = step.ramification > 1 || factor.degree() > 1;
        let is_tame = is_tame(keys, *multiplicity);
        let mut next = None;
        if !is_tame {
            let guess = expansion
                .filter(|_| !adds_level && cluster.run.is_power_of_two())
                .and_then(|expansion| newton_key(keys, &cluster.key, (expansion, node.precision()), step, &factor[0]));
            cluster.run = if guess.is_some() { 0 } else { cluster.run };
            next = guess.or_else(|| Some(keys.lift(&cluster.key, step, factor)));
        }
        if adds_level {
            keys.push(&cluster.key, step, factor);
        }
        if *multiplicity == 1 {
            self.finish(cluster.branch);
            return Ok(());
        }
        let key = next.unwrap_or_else(|| keys.ring(1).monomial(keys.graded.degree()));
        let run = if adds_level { 0 } else { cluster.run + 1 };
        self.pending.push(Cluster { key, follows_root: is_tame, run, demand: 0, ..cluster });
        Ok(())
    }

    /// Goes on from the polygon of the input itself at the next digit that all roots of a cluster share, as Montes does. Over
    /// a number field that spares the lift of the cluster, whose numbers grow with its precision. Returns whether it did.
    ///
    /// A cluster without a level holds all roots of the input that start with its digits, so the new sides are its factors.
    fn move_input(&mut self, branch: &Branch<B>, digit: &Element) -> bool {
        let Lifter { base, sides: input, .. } = self.lifter;
        if !base.residue_field().is_number_field()
            || branch.keys.graded.height() > 0
            || branch.branching_points.len() > LONGEST_EXACT_CENTER
            || LEAST_MOVED_SHARE * branch.node.degree() < input.coefficients.len()
        {
            return false;
        }
        let field = base.valued();
        let mut chart = branch.chart.clone();
        chart.shift_and_scale(base, &field.exact(&field.quotient(1), &base.unit(digit), 0), 0);
        let Some(polygon) = input.in_chart(base, &chart).map(Arc::new) else { return false };
        if self.depth == Depth::FirstSplit && polygon.sides.len() > 1 {
            return true;
        }
        let nodes = self.lifter.of_sides(&polygon).expect("the input is exact");
        for (node, side) in nodes.into_iter().zip(&polygon.sides).rev() {
            let chart = Chart { inner_scale: chart.inner_scale + side.scale, ..chart.clone() };
            self.pending.push(Cluster::new(Branch { node, chart, ..branch.clone() }));
        }
        true
    }

    /// Splits a cluster between two groups of its residual factors, of about the same degree.
    fn split_residual(&mut self, cluster: Cluster<B>, step: Step, mut factors: Factors) -> Result<()> {
        let Branch { node, keys, .. } = &cluster.branch;
        let graded = &keys.graded;
        let field = graded.field();
        let slope = graded.slope(step);
        let size = |factor: &Factor<General>| factor.polynomial.degree() * factor.multiplicity;
        control::sort_by_key(&mut factors, size);
        let mut groups: [Factors; 2] = Default::default();
        let mut sizes = [0, 0];
        // In the cheapest tree of splits (Huffman's), a factor with two fifths of the degree is split off alone.
        let is_alone = 5 * size(&factors[factors.len() - 1]) > 2 * factors.iter().map(size).sum::<usize>();
        for factor in factors.into_iter().rev() {
            let lighter = usize::from(sizes[1] < sizes[0] || is_alone && sizes[0] > 0);
            sizes[lighter] += size(&factor);
            groups[lighter].push(factor);
        }
        // The inverse is taken modulo the smaller factor.
        if sizes[0] > sizes[1] {
            groups.reverse();
            sizes.reverse();
        }

        let values = sizes.map(|size| slope * (size as i64 * step.ramification));
        if !self.lifter.require(node, ceiling(values[0] + values[1]) + 1) {
            return Err(too_little_precision("its factors"));
        }

        // Hensel lifting starts from the lifts of one residual factor, and of the inverse of the other modulo it.
        let [a, b] = groups.each_ref().map(|group| product(field, group));
        let residual = b.inverse_mod(field, &a).expect("the groups are coprime");
        let terms = graded.lift(step, -(sizes[1] as i64), &residual);
        let initial = |shift, bound| keys.assemble(Some(&cluster.key), &terms, shift, bound);
        let inverse = Inverse::new(values[1], graded.loss() + values[0] - slope, initial);
        let g = &node.polynomial();
        let a = keys.lift(&cluster.key, step, &a);
        let below_cofactor = Bound { of_key: slope, value: values[1] };
        let trimmer = Trimmer::new(keys, &cluster.key, slope);
        let exact_values =
            Values { slope: first_slope(keys, slope), of_key: slope, of_factors: values, below_cofactor, trimmer };
        let split = Split::new(&keys.base, g, a, inverse, exact_values, graded.ramification() * step.ramification);
        let nodes = self.lifter.factors(node, split, values.map(floor));
        for (node, group) in nodes.into_iter().zip(groups).rev() {
            let mut part = Cluster { residual: Some((step, group)), run: 0, ..cluster.clone() };
            part.branch.node = node;
            self.pending.push(part);
        }
        Ok(())
    }
}

/// The product of the powers of at least one factor, by halves.
fn product(field: &General, factors: &[Factor<General>]) -> Univariate<General> {
    if let [only] = factors {
        return only.polynomial.pow(field, only.multiplicity as u64);
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    product(field, first).mul(field, &product(field, second))
}
