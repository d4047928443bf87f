//! Each form against its definition, and the fast methods against the slow ones.

use fastrand::Rng;

use super::popov::{Transformed, pivot};
use super::*;
use crate::field::{General, Owner, Rationals, WordField};
use crate::fields::testing::extension;
use crate::kernel::testing::on_every_path;

type Matrix = PolynomialMatrix<General>;

fn finite_fields() -> Vec<General> {
    let prime = |p| WordField::new(p).unwrap();
    let primes = [2, 7, 32003, u64::MAX - 58].map(|p| prime(p).general());
    [&primes[..], &[extension(&prime(2), &[1, 1, 0, 1]), extension(&prime((1 << 61) - 1), &[1, 0, 1])]].concat()
}

fn polynomial(field: &General, rng: &mut Rng, len: usize) -> Univariate<General> {
    (0..len).map(|_| field.random(rng)).collect()
}

fn monic(field: &General, rng: &mut Rng, degree: usize) -> Univariate<General> {
    polynomial(field, rng, degree).add(field, &Univariate::monomial(field, degree))
}

fn random(field: &General, rng: &mut Rng, [height, width]: [usize; 2], degree: usize) -> Matrix {
    let mut entry = || {
        let len = if rng.u8(..5) == 0 { 0 } else { rng.usize(degree / 2..=degree + 1) };
        polynomial(field, rng, len)
    };
    Matrix::new(width, (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect::<Vec<_>>())
}

/// A matrix whose rank is often below both its height and its width.
fn of_any_rank(field: &General, rng: &mut Rng, degree: usize) -> Matrix {
    let [height, inner, width] = [(); 3].map(|()| rng.usize(1..6));
    random(field, rng, [height, inner], degree).mul(field, &random(field, rng, [inner, width], degree))
}

fn random_shift(rng: &mut Rng, len: usize) -> Vec<i64> {
    let spread = [0, 3, 20][rng.usize(..3)];
    (0..len).map(|_| rng.i64(-spread..=spread)).collect()
}

/// The pivots of a weak Popov form. They depend on its module alone.
fn pivots(form: &Matrix, shift: &[i64]) -> Vec<(usize, i64)> {
    let all: Vec<_> = form.rows.iter().map(|row| pivot(row, shift).unwrap()).collect();
    assert!(all.windows(2).all(|pair| pair[0].column < pair[1].column), "no weak Popov form: {all:?}");
    all.iter().map(|pivot| (pivot.column, pivot.shifted_degree)).collect()
}

fn is_zero(matrix: &Matrix) -> bool {
    matrix.rows.iter().all(Bivariate::is_zero)
}

#[test]
fn products_by_transforms_agree_with_the_definition() {
    let mut rng = Rng::with_seed(1);
    for field in &finite_fields() {
        let prime = field.prime_field().as_word().unwrap();
        for degree in [0, 1, 5, 40, 130] {
            let [height, inner, width] = [3, 20, 3].map(|most| rng.usize(1..=most));
            let a = random(field, &mut rng, [height, inner], degree);
            let b = random(field, &mut rng, [inner, width], degree / 2 + 1);
            let expected = a.mul_classical(field, &b);
            on_every_path(|| assert!(a.mul_by_transforms(field, &prime, &b) == expected, "{field:?}, {degree}"));
        }
    }
}

#[test]
fn the_largest_sums_of_products_do_not_wrap() {
    for p in [(1 << 20) + 7, (1 << 45) + 59, u64::MAX - 58] {
        let field = &WordField::new(p).unwrap();
        let row: Bivariate<_> = vec![Univariate::new(vec![p / 2; 64]); 300].into_iter().collect();
        let a = PolynomialMatrix::new(300, [row]);
        let b = a.transposed();
        on_every_path(|| assert!(a.mul_by_transforms(field, field, &b) == a.mul_classical(field, &b)));
    }
}

#[test]
fn weak_popov_forms_come_with_unimodular_transformations() {
    let mut rng = Rng::with_seed(2);
    for (field, rounds, degree) in
        finite_fields().iter().map(|field| (field, 12, 4)).chain([(&Rationals.general(), 6, 1)])
    {
        for _ in 0..rounds {
            let a = of_any_rank(field, &mut rng, degree);
            let shift = random_shift(&mut rng, a.width);
            let expected = pivots(&a.clone().weak_popov(field, &shift), &shift);
            let Transformed { mut form, transformation } = a.clone().weak_popov_by_cancellation(field, &shift);
            assert_eq!(pivots(&form, &shift), expected);
            form.rows.resize(a.height(), Bivariate::default());
            assert_eq!(transformation.mul(field, &a), form);
            let reduced = transformation.weak_popov(field, &vec![0; a.height()]);
            assert_eq!(reduced.normalized(field), Matrix::identity(field, a.height()));
        }
    }
}

fn triangular(field: &General, rng: &mut Rng, degree: usize) -> Matrix {
    let size = rng.usize(1..5);
    let row = |index: usize| {
        let mut row = random(field, rng, [1, index], degree).rows.remove(0);
        let own = rng.usize(..=degree);
        row.update(index + 1, |entries| entries[index] = monic(field, rng, own));
        row
    };
    Matrix::new(size, (0..size).map(row).collect::<Vec<_>>())
}

#[test]
fn approximants_and_primes_reduce_a_triangular_basis_as_cancellations_do() {
    let mut rng = Rng::with_seed(7);
    for field in &finite_fields() {
        for _ in 0..12 {
            let a = triangular(field, &mut rng, 30);
            let shift = random_shift(&mut rng, a.width);
            let found = a.clone().reduced_by_approximants(field, &shift, 0);
            assert_eq!(found.normalized(field), a.weak_popov(field, &shift).normalized(field));
        }
    }
    for field in &[Rationals.general(), extension(&Rationals, &[1, 0, 1])] {
        for _ in 0..6 {
            let a = triangular(field, &mut rng, 4);
            let shift = random_shift(&mut rng, a.width);
            assert_eq!(a.popov_by_primes(field, &shift), a.weak_popov(field, &shift).normalized(field));
        }
    }
}

#[test]
fn approximant_bases_span_the_relations_modulo_a_power_of_x() {
    let mut rng = Rng::with_seed(3);
    for field in &finite_fields() {
        for order in [1, 2, 9, 17, 70] {
            let a = of_any_rank(field, &mut rng, order / 2 + 1);
            let shift = random_shift(&mut rng, a.height());
            let basis = a.approximant_basis(field, order, &shift);
            assert!(is_zero(&basis.mul(field, &a).map(|entry| entry.truncated(order))));
            let expected = a.triangular_relations(field, &Univariate::monomial(field, order)).weak_popov(field, &shift);
            assert_eq!(pivots(&basis, &shift), pivots(&expected, &shift));
            assert_eq!(basis.normalized(field), expected.normalized(field));
        }
    }
}

#[test]
fn both_kernels_have_the_same_pivots() {
    let mut rng = Rng::with_seed(4);
    let mut rows = 0;
    for field in &finite_fields() {
        for _ in 0..12 {
            let a = of_any_rank(field, &mut rng, 3);
            let shift = random_shift(&mut rng, a.height());
            let fast = a.kernel_by_approximants(field, &shift);
            let slow = a.clone().kernel(field, &shift);
            assert!(is_zero(&fast.mul(field, &a)) && is_zero(&slow.mul(field, &a)));
            assert_eq!(pivots(&fast, &shift), pivots(&slow, &shift));
            rows += fast.height();
        }
    }
    assert!(rows > 40, "{rows}");
}

#[test]
fn relations_and_hermite_forms_describe_one_module() {
    let mut rng = Rng::with_seed(5);
    for (field, degree) in
        finite_fields().iter().flat_map(|field| [(field, 2), (field, 9)]).chain([(&Rationals.general(), 1)])
    {
        for _ in 0..4 {
            // A common factor with the modulus makes the diagonal more than 1 and the modulus.
            let factor = monic(field, &mut rng, degree);
            let modulus = monic(field, &mut rng, degree).mul(field, &factor);
            let mut a = of_any_rank(field, &mut rng, degree);
            a.rows[0] = a.rows[0].scaled(field, &factor);

            let form = a.clone().triangular_relations(field, &modulus);
            assert!(is_zero(&form.mul(field, &a).map(|entry| entry.clone().rem(field, &modulus))));
            for (index, row) in form.rows.iter().enumerate() {
                assert!(row.degree() == index && *row.leading().leading() == field.one());
                assert!(
                    (0..index).all(|column| row[column].checked_degree() < form.entry(column, column).checked_degree())
                );
            }
            let popov = a.relations(field, &modulus);
            assert_eq!(popov, form.clone().weak_popov(field, &vec![0; form.width]).normalized(field));
            assert_eq!(popov.hermite(field, &modulus), form);
        }
    }
}
