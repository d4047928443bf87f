//! The singular points of the projective curve, with conjugates together.

use super::prime::{Prime, Site, with_site};
use super::{Curve, X, Y, rows};
use crate::control::{self, Result, bail};
use crate::factor;
use crate::field::Field;
use crate::local::place::{derivative, with_exponents};
use crate::local::{Invariants, invariants};
use crate::poly::{Sparse, euclid};

/// A set of conjugate singular points.
pub struct Singularity<F: Field> {
    /// P(x), or `None` on the line at infinity.
    pub abscissa: Option<Vec<F::Elem>>,
    /// An equation for y at the roots of P, or at infinity a form that vanishes on the directions of the points.
    pub ordinate: Sparse<F>,
    pub degree: usize,
    pub invariants: Invariants,
}

/// Those of the curve of f above a prime.
fn above<F: Field, L: Field>(
    base: &F,
    prime: &Prime<F>,
    site: &Site<F, L>,
    f: &Sparse<F>,
) -> Result<Vec<Singularity<F>>> {
    let field = &site.field;
    let [f_x, f_y] = [X, Y].map(|variable| site.fibre(&derivative(base, f, variable)));
    let fibres = [site.fibre(f), f_y];
    if site.is_plainly_smooth(&fibres, &f_x) {
        return Ok(Vec::new());
    }
    let common @ [_, _, ..] = &euclid::gcd(field, &euclid::gcd(field, &fibres[0], &fibres[1]), &f_x)[..] else {
        return Ok(Vec::new());
    };
    let local = site.moved(f, X)?;
    let point = |(factor, _): (Vec<L::Elem>, usize)| {
        Ok(Singularity {
            abscissa: Some(prime.polynomial().to_vec()),
            ordinate: rows::to_sparse(base, &site.lifted(&factor), 0),
            degree: prime.degree() * (factor.len() - 1),
            invariants: with_site!(Prime::new(field, &factor, None), root => invariants(&root.field, &root.moved(&local, Y)?)?),
        })
    };
    factor::irreducible_factors(field, common).into_iter().map(point).collect()
}

impl<F: Field> Curve<F> {
    /// The affine ones by the degree of their abscissa, and then those at infinity.
    pub fn singularities(&self) -> Result<Vec<Singularity<F>>> {
        let (field, f, x) = (&self.field, &self.equation, rows::power_of_x(&self.field, 1));
        let (content, order) = rows::stripped_row(field, &self.content, 0);
        let mut lines = factor::irreducible_factors(field, &content);
        lines.extend((order > 0).then(|| (x.clone(), order as usize)));
        if lines.iter().any(|line| line.1 > 1) {
            bail!(Invalid, "the polynomial has a repeated factor free of y, so its singular points are not isolated");
        }
        let special = self.special()?;
        lines.retain(|line| special.iter().all(|prime| prime.polynomial() != line.0));
        let lines: Vec<_> = lines.iter().map(|line| Prime::new(field, &line.0, None)).collect();
        let mut primes: Vec<_> = special.iter().chain(&lines).collect();
        primes.sort_by_key(|prime| prime.degree());
        control::stage("describing the singular points");
        let affine =
            control::parallel(primes.len(), &|at| with_site!(primes[at], site => above(field, primes[at], site, f)));
        let mut all: Vec<_> = affine.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();

        // The line at infinity is x = 0 in the charts (1 / x, y / x) and (1 / y, x / y).
        let (total, line) =
            (f.terms().map(|term| term.0[X] + term.0[Y]).max().unwrap_or(0), Prime::new(field, &x, None));
        let chart = with_exponents(field, f, |[i, j]| [total - i - j, j]);
        for point in with_site!(line, site => above(field, &line, site, &chart)?) {
            let ordinate = with_exponents(field, &point.ordinate, |[_, j]| [point.degree as i64 - j, j]);
            all.push(Singularity { abscissa: None, ordinate, ..point });
        }
        let chart = with_exponents(field, f, |[i, j]| [i, total - i - j]);
        if chart.terms().all(|term| term.0[X] + term.0[Y] > 1) {
            let (ordinate, invariants) = (rows::to_sparse(field, &[x], 0), invariants(field, &chart)?);
            all.push(Singularity { abscissa: None, ordinate, degree: 1, invariants });
        }
        Ok(all)
    }
}
