//! Resultants against their definition.

use fastrand::Rng;

use crate::curve::Y;
use crate::curve::completion::Completion;
use crate::curve::resultant::resultant;
use crate::curve::shape::{Stripped, degree_in};
use crate::field::{Field, Owner, Rationals, WordField};
use crate::fields::testing::{extension, gaussian_rationals};
use crate::poly::{Bivariate, Sparse, Univariate};

fn random_polynomial<F: Field>(field: &F, rng: &mut Rng, longest: usize) -> Univariate<F> {
    let len = rng.usize(0..=longest);
    let skipped = rng.usize(..3);
    (0..len).map(|degree| if degree < skipped || rng.u8(..4) == 0 { field.zero() } else { field.random(rng) }).collect()
}

/// At enough points, a resultant is that of the fibres.
fn resultants_specialize<F: Field>(field: &F, count: u64) {
    let mut compared = 0;
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let [a, b]: [Sparse<F>; 2] = [(); 2].map(|()| {
            let dense: Bivariate<F> = (0..rng.usize(1..8)).map(|_| random_polynomial(field, &mut rng, 7)).collect();
            dense.to_sparse(field, 0)
        });
        let Stripped { rest, order } = resultant(field, &a, &b);
        for _ in 0..4 {
            let completion = Completion::rational(field, field.random(&mut rng));
            let [at_a, at_b] = [&a, &b].map(|f| completion.fibre(f));
            if at_a.checked_degree() == Some(degree_in(&a, Y)) && at_b.checked_degree() == Some(degree_in(&b, Y)) {
                assert_eq!(completion.value(rest.shifted(order as usize)), at_a.resultant(field, &at_b), "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > count / 2);
}

#[test]
fn resultants_are_those_of_the_fibres() {
    let prime = |p| WordField::new(p).unwrap();
    for p in [2, 7, 101, (1 << 61) - 1] {
        resultants_specialize(&prime(p), 300);
    }
    for field in [extension(&prime(2), &[1, 0, 1, 1, 1, 0, 0, 0, 1]), extension(&prime(3), &[1, 2, 0, 0, 0, 1])] {
        resultants_specialize(&field.as_word().unwrap(), 100);
    }
    resultants_specialize(&Rationals.general(), 60);
    resultants_specialize(&gaussian_rationals(), 20);
}
