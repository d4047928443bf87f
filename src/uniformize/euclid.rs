//! Euclid's algorithm on a polynomial p and the equation e of a root s.
//!
//! Each remainder is c(s) p(s). If the cofactor c is uniform at sight, the remainder may stand for p. The last one is
//! the norm of p, in which s is gone.

use crate::control;
use crate::dalgebraic::fraction::cancelled;
use crate::poly::multivariate::Multivariate;

/// The work that the remainders may take. They only spare regions.
const WORK: f64 = 1e8;

/// The remainders that are found within the work, each with its cofactor.
#[inline(never)]
pub fn remainders(p: &Multivariate, equation: &Multivariate, root: usize) -> Vec<[Multivariate; 2]> {
    // Each pair is a remainder and its cofactor.
    let mut high = [equation.clone(), Multivariate::default()];
    let mut low = [p.clone(), Multivariate::one()];
    let mut found = Vec::new();
    control::trial(WORK, || {
        while let degree @ 1.. = low[0].degree(root) {
            let [_, initial] = low[0].split(root, degree);
            while let top = high[0].degree(root)
                && top >= degree
            {
                let digit = &high[0].split(root, top)[1] * &Multivariate::variable(root, top - degree);
                high = [0, 1].map(|part| &(&high[part] * &initial) - &(&low[part] * &digit));
            }
            let next = if high[0].is_zero() { high.clone() } else { cancelled(&high[0], &high[1]) };
            // What has cancelled may be a factor of the equation.
            if (&next[0] - &(&next[1] * p)).quotient(equation).is_some() {
                found.push(next.clone());
            }
            high = std::mem::replace(&mut low, next);
        }
    });
    found
}
