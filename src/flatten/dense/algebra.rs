//! The residue algebra `R = K[theta]`, in which z = T^E / theta.
//!
//! An element is f coefficients in K, and a list of elements is one slice. Every linear map that is needed is the product
//! by a power of theta, whose matrix is a stretch of one table of powers.

use crate::control;
use crate::field::Field;
use crate::poly::series::padded;
use crate::poly::weighted::Weight;
use crate::poly::{ResidueRing, Univariate};

/// R, with the powers of theta of either sign up to some size.
pub struct ResidueAlgebra<F: Field> {
    pub field: F,
    pub ring: ResidueRing<F>,
    /// f, the dimension of R over K.
    pub degree: usize,
    /// E.
    pub ramification: Weight,
    reach: Weight,
    /// The powers of theta from the exponent `-reach`.
    powers: Vec<F::Elem>,
}

impl<F: Field> ResidueAlgebra<F> {
    /// `modulus` is the minimal polynomial of theta, which is a unit. The table of powers goes up to the size `reach`.
    pub fn new(field: &F, modulus: &Univariate<F>, ramification: Weight, reach: Weight) -> Self {
        let ring = ResidueRing::new(field, modulus.clone());
        let degree = ring.degree();
        let mut algebra = Self { field: field.clone(), ring, degree, ramification, reach, powers: Vec::new() };
        algebra.powers = algebra.powers_from(-reach, 2 * (reach as usize + degree));
        algebra
    }

    /// So many successive powers of theta.
    fn powers_from(&self, exponent: Weight, count: usize) -> Vec<F::Elem> {
        let theta = self.ring.reduce(Univariate::monomial(&self.field, 1));
        let mut next = self.ring.signed_pow(&theta, exponent).expect("theta is a unit");
        let mut powers = control::with_capacity(count * self.degree);
        for _ in 0..count {
            powers.extend(padded(next.to_vec(), self.degree));
            next = self.ring.mul(&next, &theta);
        }
        powers
    }

    /// The columns of the matrix of the product by a power of theta, if the table has them.
    fn matrix(&self, exponent: Weight) -> Option<&[F::Elem]> {
        let start = usize::try_from(exponent + self.reach).ok()?.checked_mul(self.degree)?;
        self.powers.get(start..)?.get(..self.degree * self.degree)
    }

    /// Adds to one element the combination of the first columns of a matrix with some factors.
    #[inline]
    pub fn add_columns(&self, target: &mut [F::Elem], matrix: &[F::Elem], factors: &[F::Elem]) {
        let field = &self.field;
        for (row, entry) in target.iter_mut().enumerate() {
            let mut sum = F::Sum::default();
            for (factor, column) in factors.iter().zip(matrix.chunks_exact(self.degree)) {
                field.add_product(&mut sum, factor, &column[row]);
            }
            *entry = field.add(entry, &field.reduce_sum(sum));
        }
    }

    /// Replaces some elements by their images under a matrix.
    fn map(&self, elements: &mut [F::Elem], matrix: &[F::Elem]) {
        if let [factor] = matrix {
            return self.field.scale(elements, factor);
        }
        control::work(elements.len() * (4 + self.degree) * self.field.effort(&matrix[0]));
        let mut source = self.field.zeros(self.degree);
        for element in elements.chunks_exact_mut(self.degree) {
            source.iter_mut().zip(&mut *element).for_each(|(copy, entry)| *copy = std::mem::take(entry));
            self.add_columns(element, matrix, &source);
        }
    }

    /// Multiplies some elements by a power of theta.
    pub fn scale(&self, elements: &mut [F::Elem], exponent: Weight) {
        match self.matrix(exponent) {
            _ if exponent == 0 => {}
            Some(matrix) => self.map(elements, matrix),
            None => self.map(elements, &self.powers_from(exponent, self.degree)),
        }
    }

    /// The elements that some polynomials in theta are, each with 2f - 1 coefficients.
    pub fn reduced(&self, unreduced: Vec<F::Elem>) -> Vec<F::Elem> {
        let degree = self.degree;
        if degree == 1 {
            return unreduced;
        }
        let matrix = self.matrix(degree as Weight).expect("the table reaches theta^2f");
        control::work(unreduced.len() * (2 + degree / 2) * self.field.effort(&matrix[0]));
        let mut elements = control::with_capacity(unreduced.len() / (2 * degree - 1) * degree);
        for polynomial in unreduced.chunks_exact(2 * degree - 1) {
            let start = elements.len();
            elements.extend_from_slice(&polynomial[..degree]);
            self.add_columns(&mut elements[start..], matrix, &polynomial[degree..]);
        }
        elements
    }

    /// Twists or untwists the coefficients of the powers `start`, `start + stride`, ... of T.
    ///
    /// To *twist* is to multiply the coefficient of T^w by theta^floor(w/E). The product by z only shifts a twisted series.
    pub fn twist(&self, direction: Twist, coefficients: &mut [F::Elem], start: Weight, stride: Weight) {
        let mut done = 0;
        while done < coefficients.len() {
            let weight = start + (done / self.degree) as Weight * stride;
            let of_z = weight.div_euclid(self.ramification);
            let count = num_integer::div_ceil((of_z + 1) * self.ramification - weight, stride) as usize;
            let end = coefficients.len().min(done + count * self.degree);
            self.scale(&mut coefficients[done..end], of_z * direction as Weight);
            done = end;
        }
    }
}

/// The direction of [`ResidueAlgebra::twist`].
#[derive(Clone, Copy)]
pub enum Twist {
    Forward = 1,
    Back = -1,
}
