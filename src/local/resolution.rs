//! The minimal embedded resolution of a plane curve at a point, from the characteristic exponents of its branches and
//! their intersection multiplicities. These determine it in every characteristic.
//!
//! Euclid's algorithm on the exponents of a branch gives its multiplicities at the infinitely near points (Enriques). The
//! multiplicity at a point is the sum of those at the points that are *proximate* to it, which lie on its exceptional
//! divisor. Two branches share points until the products of their multiplicities add up to their intersection
//! multiplicity (Noether). Blowing up these points in turn gives the dual graph.

use num_integer::gcd;

use super::point::{Invariants, PointBranch};
use crate::control::{self, Error, ErrorKind, Result, guard};

/// The most points that are blown up.
const MAX_POINTS: u64 = 1 << 16;

/// A vertex of the dual graph of a resolution. Divisors and branches are named by their indices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExceptionalDivisor {
    /// The multiplicity of the strict transform of the curve, at the point whose blow-up made the divisor.
    pub multiplicity: u64,
    /// The order of the equation of the curve along the divisor: its multiplicity in the total transform.
    pub order: u64,
    /// Its self-intersection number, which is negative.
    pub self_intersection: i64,
    /// The divisors that it meets, in ascending order.
    pub neighbours: Vec<usize>,
    /// The branches whose strict transforms meet it, in ascending order.
    pub branches: Vec<usize>,
}

/// A point that is blown up.
struct Center {
    multiplicity: u64,
    /// The one or two earlier points to which it is proximate, except for the first point.
    proximate: Vec<usize>,
}

fn check_points(count: u64) -> Result<()> {
    let limit = || Error::new(ErrorKind::Limit, "the blow-ups of the resolution are past the limit of 2^16");
    if count > MAX_POINTS { Err(limit()) } else { Ok(()) }
}

/// The multiplicity of a branch at its point with an index. It is 1 past the sequence.
fn multiplicity_at(sequence: &[u64], index: usize) -> u64 {
    sequence.get(index).copied().unwrap_or(1)
}

/// The number of points that two branches share, by Noether's formula.
fn shared_points(sequences: [&[u64]; 2], intersection: u64) -> u64 {
    let singular = sequences[0].len().max(sequences[1].len());
    let mut left = intersection;
    let mut count = 0;
    while left > 0 && count < singular {
        left -= multiplicity_at(sequences[0], count) * multiplicity_at(sequences[1], count);
        count += 1;
    }
    control::work(5 + 2 * count);
    count as u64 + left
}

/// For each point of a sequence, the point before its predecessor to which it is proximate, if it is a satellite.
fn satellites(sequence: &[u64]) -> Vec<Option<usize>> {
    let mut satellites = control::filled(sequence.len(), None);
    for (index, &multiplicity) in sequence.iter().enumerate() {
        let mut left = multiplicity - multiplicity_at(sequence, index + 1);
        let mut next = index + 2;
        while left > 0 {
            satellites[next] = Some(index);
            left -= sequence[next];
            next += 1;
        }
    }
    satellites
}

impl PointBranch {
    /// The Puiseux pairs (m_i, n_i). The i-th characteristic exponent over the multiplicity is m_i / (n_1 ... n_i), and
    /// m_i is prime to n_i. A smooth branch has none.
    pub fn puiseux_pairs(&self) -> Vec<(u64, u64)> {
        let mut common = self.multiplicity;
        let mut pairs = Vec::new();
        for &exponent in &self.characteristic_exponents[1..] {
            let next = gcd(common, exponent);
            pairs.push((exponent / next, common / next));
            common = next;
        }
        pairs
    }

    /// The multiplicities of the branch at the points that its own embedded resolution blows up, such as 2, 1, 1 for a
    /// cusp. A smooth branch has the one multiplicity 1. Fails if there are more than 2^16.
    pub fn multiplicity_sequence(&self) -> Result<Vec<u64>> {
        guard(|| if self.multiplicity == 1 { Ok(vec![1]) } else { self.resolving_multiplicities() })
    }

    /// The multiplicity sequence, which is empty for a smooth branch.
    fn resolving_multiplicities(&self) -> Result<Vec<u64>> {
        let mut sequence = Vec::new();
        let mut common = self.multiplicity;
        let mut previous = 0;
        for &exponent in &self.characteristic_exponents[1..] {
            let mut dividend = exponent - previous;
            let mut divisor = common;
            while divisor > 0 {
                let len = sequence.len() as u64 + dividend / divisor;
                check_points(len)?;
                control::resize(&mut sequence, len as usize, divisor);
                (dividend, divisor) = (divisor, dividend % divisor);
            }
            common = dividend;
            previous = exponent;
        }
        Ok(sequence)
    }
}

impl Invariants {
    /// The points that are blown up, each after those below it, and for each branch the ones on it.
    fn centers(&self) -> Result<(Vec<Center>, Vec<Vec<usize>>)> {
        let sequences = self.branches.iter().map(PointBranch::resolving_multiplicities).collect::<Result<Vec<_>>>()?;
        let mut centers: Vec<Center> = Vec::new();
        let mut paths: Vec<Vec<usize>> = Vec::new();
        for (index, sequence) in sequences.iter().enumerate() {
            let share = |(other, &intersection): (&Vec<u64>, &u64)| shared_points([sequence, other], intersection);
            let shared = control::collected(sequences.iter().zip(&self.intersections[index]).map(share));
            let len = shared.iter().copied().fold(sequence.len() as u64, u64::max);

            // The branch starts as the earlier one does that stays with it longest.
            let nearest = (0..index).max_by_key(|&other| shared[other]);
            let mut path = nearest.map_or(Vec::new(), |other| control::copied(&paths[other][..shared[other] as usize]));
            check_points(len.saturating_add((centers.len() - path.len()) as u64))?;
            let satellites = satellites(sequence);
            for depth in path.len()..len as usize {
                let below = [depth.checked_sub(1), satellites.get(depth).copied().flatten()];
                let proximate = below.into_iter().flatten().map(|below| path[below]).collect();
                control::push(&mut path, centers.len());
                control::push(&mut centers, Center { multiplicity: 0, proximate });
            }
            for (depth, &center) in control::paced(&path).enumerate() {
                centers[center].multiplicity += multiplicity_at(sequence, depth);
            }
            control::push(&mut paths, path);
        }
        Ok((centers, paths))
    }

    /// The dual graph of the minimal embedded resolution over the algebraic closure, with the divisors in an order in
    /// which blow-ups make them. A node is blown up once, and a smooth point not at all. Fails past 2^16 blow-ups.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let cusp = Polynomial::parse(&Field::rationals(), &["x", "y"], "y^2 - x^3")?.invariants()?.resolution()?;
    /// assert_eq!(Vec::from_iter(cusp.iter().map(|divisor| divisor.order)), [2, 3, 6]);
    /// assert_eq!((cusp[2].self_intersection, &cusp[2].neighbours[..]), (-1, &[0, 1][..]));
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn resolution(&self) -> Result<Vec<ExceptionalDivisor>> {
        guard(|| {
            let (centers, paths) = self.centers()?;
            let mut divisors: Vec<ExceptionalDivisor> = control::with_capacity(centers.len());
            for (index, Center { multiplicity, mut proximate }) in centers.into_iter().enumerate() {
                proximate.sort_unstable();
                let mut order = Some(multiplicity);
                // The new divisor comes between those through its point.
                for &below in &proximate {
                    let divisor = &mut divisors[below];
                    control::work(20 + divisor.neighbours.len());
                    divisor.self_intersection -= 1;
                    divisor.neighbours.retain(|neighbour| !proximate.contains(neighbour));
                    divisor.neighbours.push(index);
                    order = order.and_then(|order| order.checked_add(divisor.order));
                }
                let order = order.ok_or_else(|| Error::new(ErrorKind::Limit, "an order is past the limit of 2^64"))?;
                let branches = Vec::new();
                divisors.push(ExceptionalDivisor {
                    multiplicity,
                    order,
                    self_intersection: -1,
                    neighbours: proximate,
                    branches,
                });
            }
            for (branch, path) in paths.iter().enumerate() {
                if let Some(&last) = path.last() {
                    divisors[last].branches.push(branch);
                }
            }
            Ok(divisors)
        })
    }
}
