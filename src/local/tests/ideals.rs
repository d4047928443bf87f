//! Fractional ideals, over K((x)) and over Q_p. MaxMin checks their index, so a basis is right if it keeps its bounds.

use super::*;
use crate::local::OmTree;
use crate::local::om_tree::Evaluation;
use crate::valued::Valued;

const POLYNOMIALS: [&str; 4] = [
    "(y^2 - x^3)*(y - x)*(y - x - x^4)*(y^2 + y + 1) + x^15",
    "((y^2 - x)^2 - x^3*y)*(y^2 - x)*(y^2 - x - x^3) + x^17",
    "y*(y - 1)*(y - x)*(y + 1 + x^2)*(y^3 - x^2) + x^9",
    "(y^4 + x^2*y^2 + x^4)*(y^2 + x*y + x^2)*(y - x^2) + x^20",
];

fn check_bounds<B: Textual>(base: &B, rng: &mut fastrand::Rng) {
    for text in POLYNOMIALS {
        let tree = OmTree::new(base, base.read(text)).unwrap();
        let mut poles: Vec<_> =
            tree.positions().unwrap().into_iter().map(|position| (position, rng.i64(0..9))).collect();
        let least = rng.usize(..poles.len());
        poles[least].1 = 0;
        let field = base.valued();
        for jump in tree.fractional_ideal(&poles).basis(&field.power(0)) {
            let ring = field.quotient(jump.exponent);
            let numerator: Vec<_> = jump.numerator.iter().map(|digits| field.exact(&ring, digits, 0)).collect();
            for &(position, pole) in &poles {
                let branch = tree.branch(position);
                let needed = i128::from(jump.exponent * branch.ramification() as i64 - pole);
                let order = tree.order(branch, &mut Evaluation::new(&numerator)).unwrap();
                assert!(order.is_none_or(|order| order >= needed), "{text} with {poles:?}");
            }
        }
    }
}

#[test]
fn a_basis_has_only_the_poles_that_are_allowed() {
    for seed in cases(5) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        for p in [2, 3, LARGE] {
            check_bounds(&series(p), rng);
            check_bounds(&adic(p), rng);
        }
    }
}
