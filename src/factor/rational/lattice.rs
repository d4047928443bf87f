//! Lattices with small integer entries: reduction in floating point, and exact proofs that a row is not needed.
//!
//! The entries are integers held in doubles, and an operation that could round one is refused. So the rows always span
//! the same lattice. Only the choice of operations, that of Lenstra, Lenstra and Lovász, rests on an approximate
//! triangular form, which plane rotations keep up to date.
//!
//! If the last row is further than B from the span of the others, then no vector of length at most B involves it.

use crate::control;

/// No entry reaches this, so sums of two are exact.
pub const LARGEST_ENTRY: f64 = (1u64 << 52) as f64;

/// So many products of an entry and a word add up within 128 bits.
pub const MAX_ROWS: usize = 1 << 12;

/// Two rows are exchanged if that shrinks the square of the first height by this factor.
const LOVASZ: f64 = 0.8;

/// How often a reduction starts again from exact entries, to shed its rounding errors.
const PASSES: usize = 8;

/// The bits to which rows are cut in a proof.
const PROOF_BITS: i32 = 45;

/// Independent rows of one length.
pub struct Lattice {
    pub rows: Vec<Vec<f64>>,
}

/// Row i holds the first i + 1 coordinates of row i of a lattice, in an orthonormal basis.
type Triangle = Vec<Vec<f64>>;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Separate sums can run in vectors.
    let (a_chunks, a_rest) = a.as_chunks::<8>();
    let (b_chunks, b_rest) = b.as_chunks::<8>();
    let mut sums = [0.0; 8];
    a_chunks.iter().zip(b_chunks).for_each(|(a, b)| (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn subtract(a: &mut [f64], b: &[f64], factor: f64) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= factor * b);
}

fn largest(row: &[f64]) -> f64 {
    let (chunks, rest) = row.as_chunks::<4>();
    let mut most = [0.0; 4];
    let larger = |most: f64, entry: &f64| if entry.abs() > most { entry.abs() } else { most };
    chunks.iter().for_each(|chunk| (0..4).for_each(|lane| most[lane] = larger(most[lane], &chunk[lane])));
    most.iter().chain(rest).fold(0.0, larger)
}

impl Lattice {
    /// Reduces the rows, and drops last ones that no vector of squared length at most `bound` involves.
    pub fn reduce(&mut self, bound: u128) {
        let mut triangle = self.triangle();
        for _ in 0..PASSES {
            if self.sweep(&mut triangle) {
                break;
            }
            triangle = self.triangle();
        }
        let is_high = |row: &Vec<f64>| row[row.len() - 1].powi(2) > 2.1 * bound as f64;
        if triangle.last().is_some_and(is_high) {
            let heights = self.proved_heights(&self.triangle()).unwrap_or_default();
            let spare = heights.iter().rev().take_while(|&&height| height > bound).count();
            self.rows.truncate(self.rows.len() - spare);
        }
    }

    /// The triangular form of the rows, by Gram and Schmidt's method in its stable form.
    fn triangle(&self) -> Triangle {
        let (mut units, mut triangle): (Vec<Vec<f64>>, Triangle) = Default::default();
        for row in &self.rows {
            control::work(row.len() * (1 + units.len()));
            let mut rest = control::with_capacity(row.len());
            let mut coordinates = Vec::new();
            rest.extend_from_slice(row);
            for unit in &units {
                coordinates.push(dot(&rest, unit));
                subtract(&mut rest, unit, coordinates[coordinates.len() - 1]);
            }
            let height = dot(&rest, &rest).sqrt().max(f64::EPSILON);
            rest.iter_mut().for_each(|entry| *entry /= height);
            coordinates.push(height);
            units.push(rest);
            triangle.push(coordinates);
        }
        triangle
    }

    /// One run of the algorithm. False if the triangle has lost its accuracy.
    fn sweep(&mut self, triangle: &mut Triangle) -> bool {
        let mut sizes: Vec<_> = self.rows.iter().map(|row| largest(row)).collect();
        let mut k = 1;
        while k < self.rows.len() {
            control::work(self.rows.len() + self.rows[k].len());
            if !self.shorten(triangle, &mut sizes, k, k - 1) {
                return false;
            }
            let before = triangle[k - 1][k - 1];
            let along = triangle[k][k - 1];
            let across = triangle[k][k];
            let square = along * along + across * across;
            if square < LOVASZ * before * before {
                // Lovász's condition fails: swap the two rows, and restore the triangle by a rotation.
                self.rows.swap(k - 1, k);
                sizes.swap(k - 1, k);
                triangle.swap(k - 1, k);
                let height = square.sqrt();
                let cos = along / height;
                let sin = across / height;
                triangle[k - 1].pop();
                triangle[k - 1][k - 1] = height;
                triangle[k].push(0.0);
                for row in &mut triangle[k..] {
                    (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
                }
                k = (k - 1).max(1);
            } else if (0..k - 1).rev().all(|j| self.shorten(triangle, &mut sizes, k, j)) {
                k += 1;
            } else {
                return false;
            }
        }
        // Rotations keep lengths, so each row must be as long as its image.
        let is_true = |(row, image): (&Vec<f64>, &Vec<f64>)| (dot(image, image) / dot(row, row) - 1.0).abs() < 1e-3;
        self.rows.iter().zip(&*triangle).all(is_true)
    }

    /// Subtracts the best multiple of row `j` from row `k`, unless that could round. `sizes` bounds each row's entries.
    #[inline]
    fn shorten(&mut self, triangle: &mut Triangle, sizes: &mut [f64], k: usize, j: usize) -> bool {
        if triangle[k][j].abs() <= 0.51 * triangle[j][j].abs() {
            return true;
        }
        let ratio = triangle[k][j] / triangle[j][j];
        let factor = (ratio + 0.5f64.copysign(ratio)) as i64 as f64;
        let size = |sizes: &[f64]| sizes[k] + factor.abs() * sizes[j];
        if size(sizes) >= LARGEST_ENTRY {
            sizes[k] = largest(&self.rows[k]);
            sizes[j] = largest(&self.rows[j]);
            if size(sizes) >= LARGEST_ENTRY {
                return false;
            }
        }
        sizes[k] = size(sizes);
        control::work(self.rows[k].len() / 2);
        for rows in [&mut self.rows, triangle] {
            let (earlier, later) = rows.split_at_mut(k);
            subtract(&mut later[0], &earlier[j], factor);
        }
        true
    }

    /// A lower bound on the squared distance of each row from the span of those before it, in integers alone.
    ///
    /// Adding any multiples of earlier rows changes no distance, and the triangle suggests those that make the rows
    /// almost orthogonal. If no cosine then exceeds 1/(4n), their Gram matrix is at least 3/4 of its diagonal, by
    /// Gershgorin's theorem. Cutting the rows to [`PROOF_BITS`] costs far less than another 1/4.
    fn proved_heights(&self, triangle: &Triangle) -> Option<Vec<u128>> {
        let exact = |row: &Vec<f64>| row.iter().map(|&entry| entry as i64).collect::<Vec<_>>();
        let rows: Vec<_> = self.rows.iter().map(exact).collect();
        let margin = 4 * self.rows.len() as i128;
        let wide_dot =
            |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
        let (mut cut, mut heights): (Vec<(Vec<i64>, i128)>, _) = Default::default();
        for (k, coordinates) in triangle.iter().enumerate() {
            control::work(3 * (k + 1) * rows[k].len());
            let mut rest = coordinates.clone();
            let mut factors = vec![1.0; k + 1];
            for j in (0..k).rev() {
                factors[j] = -rest[j] / triangle[j][j];
                subtract(&mut rest, &triangle[j], -factors[j]);
            }
            // The row itself gets the factor 2^scale exactly.
            let scale = Some(61 - largest(&factors).log2().min(99.0) as i32).filter(|&scale| scale >= 0)?;
            let mut sum = vec![0i128; rows[k].len()];
            for (factor, row) in factors.iter().zip(&rows) {
                let factor = i128::from((factor * (1u64 << scale) as f64) as i64);
                sum.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += factor * i128::from(entry));
            }
            let norm = sum.iter().map(|&entry| (entry as f64).powi(2)).sum::<f64>();
            let shift = (norm.max(1.0).log2() as i32 / 2 - PROOF_BITS).max(0);
            let row: Vec<_> = sum.iter().map(|entry| (entry >> shift) as i64).collect();
            let square = wide_dot(&row, &row);
            let is_across =
                |(other, size): &(Vec<i64>, i128)| margin * wide_dot(&row, other).abs() <= square.min(*size);
            if square >> PROOF_BITS == 0 || !cut.iter().all(is_across) {
                return None;
            }
            let half = square as u128 / 2;
            let exponent = 2 * (shift - scale);
            Vec::push(&mut heights, if exponent < 0 { half >> -exponent } else { half });
            cut.push((row, square));
        }
        Some(heights)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Rational;

    fn exact_heights(lattice: &Lattice) -> Vec<Rational> {
        let dot = |a: &[Rational], b: &[Rational]| a.iter().zip(b).fold(Rational::ZERO, |sum, (a, b)| sum + a * b);
        let mut orthogonal: Vec<Vec<Rational>> = Vec::new();
        for row in &lattice.rows {
            let mut rest: Vec<_> = row.iter().map(|&entry| Rational::from(entry as i64)).collect();
            for other in &orthogonal {
                let factor = dot(&rest, other) / dot(other, other);
                rest.iter_mut().zip(other).for_each(|(entry, other)| *entry -= &factor * other);
            }
            orthogonal.push(rest);
        }
        orthogonal.iter().map(|row| dot(row, row)).collect()
    }

    #[test]
    fn reduction_keeps_the_volume_and_proved_heights_are_low() {
        let mut rng = fastrand::Rng::with_seed(1);
        for size in 1..16 {
            let row = |i| {
                (0..=size).map(|j| if j == size { rng.i32(..) >> 4 } else { 16 * i32::from(i == j) }.into()).collect()
            };
            let mut lattice = Lattice { rows: (0..size).map(row).collect() };
            let volume = |heights: &[Rational]| heights.iter().fold(Rational::ONE, |product, height| product * height);
            let before = volume(&exact_heights(&lattice));
            lattice.reduce(u128::MAX);
            let heights = exact_heights(&lattice);
            assert_eq!(volume(&heights), before);
            assert!(heights.windows(2).all(|pair| &pair[1] * Rational::from(2) >= pair[0]));
            for (proved, height) in lattice.proved_heights(&lattice.triangle()).unwrap().into_iter().zip(&heights) {
                assert!(Rational::from(proved) <= *height && *height <= Rational::from(3 * proved));
            }
            // A wrong triangle proves nothing.
            let wrong = (1..=size).map(|len| vec![1.0; len]).collect();
            assert!(size < 3 || lattice.proved_heights(&wrong).is_none());
        }
    }
}
