//! The cluster picture of a separable polynomial: its roots, nested by their distances. No splitting field is needed.
//!
//! The *distance* of two roots is the valuation of their difference. Each factor F knows the distances from one root to the
//! others. Let H(r) be the sum over all roots of F of the lesser of r and that distance. The value of F at a root of another
//! factor is H(r), where r is the distance of the nearest roots of the two. The tree knows that value, and H increases.
//!
//! A cluster holds conjugate roots of some factors. Its children at the depth d are an orbit for each group of factors with
//! r > d. The length of that is the number of roots of one factor at a distance of at least d, over those at a larger one.

use num_rational::Rational64;

use super::base::Base;
use super::factorization::Factorization;
use super::om_tree::{OmTree, Position};
use crate::control::{self, Result, bail};
use crate::field::Rational;

/// The most clusters that lie inside each other.
const MAX_NESTING: usize = 200;

/// An orbit of conjugate clusters of roots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClusterOrbit {
    /// The number of roots in each cluster.
    pub size: usize,
    /// The least valuation of the difference of two of its roots. `None` for a single root.
    pub depth: Option<Rational64>,
    /// The number of the clusters of the orbit that one parent holds. It is 1 for the cluster of all roots.
    pub copies: usize,
    /// The orbits of its largest proper subclusters, by descending size. Their indices are larger than its own.
    pub children: Vec<usize>,
}

/// An irreducible factor, with the distances from one of its roots to the others.
struct Factor {
    position: Position,
    degree: usize,
    distances: Vec<(Rational, usize)>,
}

impl Factor {
    /// The number of its roots whose distance from one passes a test, that one included.
    fn within(&self, is_near: impl Fn(&Rational) -> bool) -> usize {
        1 + self.distances.iter().filter(|(distance, _)| is_near(distance)).map(|(_, count)| count).sum::<usize>()
    }

    /// The distance of the nearest roots of this and another factor.
    fn nearest<B: Base>(&self, tree: &OmTree<B>, other: &Self) -> Rational {
        let mut nearest = tree.coincidence(self.position, other.position);
        let mut value = &nearest * &Rational::from(self.degree);
        let mut near = self.degree;
        for (distance, count) in &self.distances {
            if *distance >= nearest {
                break;
            }
            value -= distance * &Rational::from(*count);
            near -= count;
            nearest = value.clone() / Rational::from(near);
        }
        nearest
    }
}

fn narrowed(number: Rational) -> Result<Rational64> {
    let (numerator, denominator) = number.into_parts();
    match (numerator.try_into(), denominator.try_into()) {
        (Ok(numerator), Ok(denominator)) => Ok(Rational64::new_raw(numerator, denominator)),
        _ => bail!(Limit, "a depth is past the limit of 2^63"),
    }
}

/// The search for the orbits.
struct Picture<'a, B: Base> {
    tree: &'a OmTree<B>,
    orbits: Vec<ClusterOrbit>,
}

impl<B: Base> Picture<'_, B> {
    /// Adds the orbit of a cluster that has roots of some factors, whose parents have some depths. Returns its index.
    fn add(&mut self, factors: Vec<&Factor>, parents: &[Rational], copies: usize) -> Result<usize> {
        if parents.len() > MAX_NESTING {
            bail!(Limit, "the clusters are nested past the limit of {MAX_NESTING}");
        }
        let is_inside = |distance: &Rational| parents.last().is_none_or(|parent| distance > parent);
        let size = factors.iter().map(|factor| factor.within(is_inside)).sum();
        let index = self.orbits.len();
        control::push(&mut self.orbits, ClusterOrbit { size, depth: None, copies, children: Vec::new() });

        let of_first = factors[0].distances.iter().map(|(distance, _)| distance.clone()).filter(is_inside);
        let Some(depth) = of_first.chain(factors[1..].iter().map(|other| factors[0].nearest(self.tree, other))).min()
        else {
            return Ok(index);
        };
        let mut groups: Vec<Vec<&Factor>> = Vec::new();
        for factor in factors {
            match groups.iter_mut().rev().find(|group| group[0].nearest(self.tree, factor) > depth) {
                Some(group) => group.push(factor),
                None => groups.push(vec![factor]),
            }
        }
        let depths = [parents, std::slice::from_ref(&depth)].concat();
        let mut children = Vec::new();
        for group in groups {
            let copies = group[0].within(|distance| *distance >= depth) / group[0].within(|distance| *distance > depth);
            children.push(self.add(group, &depths, copies)?);
        }
        children.sort_by_key(|&child| {
            std::cmp::Reverse((self.orbits[child].size, self.orbits[child].depth, self.orbits[child].copies))
        });
        self.orbits[index] = ClusterOrbit { size, depth: Some(narrowed(depth)?), copies, children };
        Ok(index)
    }
}

impl<B: Base> Factorization<B> {
    /// The orbits of the clusters. The first is the cluster of all roots. Fails unless the polynomial is exact and separable.
    pub fn clusters(&self) -> Result<Vec<ClusterOrbit>> {
        self.check_separable()?;
        let joined;
        let tree = match self.trees().collect::<Vec<_>>()[..] {
            [tree] => tree,
            // Over K((x)), the factor y is a part of its own.
            [_, other] => {
                let mut times_y = control::copied(&other.lifter.sides.coefficients);
                times_y.insert(0, Default::default());
                joined = OmTree::new(&other.lifter.base, times_y)?;
                &joined
            }
            _ => unreachable!("the separable factors of one multiplicity are y and one more part"),
        };
        control::stage("nesting the roots");
        let factor = |position: Position| {
            let branch = tree.branch(position);
            Factor { position, degree: branch.degree(), distances: branch.distances(&tree.lifter) }
        };
        let factors: Vec<_> = tree.positions()?.into_iter().map(factor).collect();
        let mut picture = Picture { tree, orbits: Vec::new() };
        picture.add(factors.iter().collect(), &[], 1)?;
        Ok(picture.orbits)
    }
}
