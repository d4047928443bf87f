//! Prints Laurent polynomials, greatest term first, in a form that PARI/GP, Sage and the parser read back.

use std::fmt::{self, Write};

use dashu_int::ops::UnsignedAbs;

use crate::control;
use crate::field::{Field, Integer, Natural};
use crate::poly::Sparse;

/// A text that grows under the budget.
struct Output(Vec<u8>);

impl Write for Output {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        control::work(10 + piece.len());
        control::grow(&mut self.0, piece.len());
        self.0.extend_from_slice(piece.as_bytes());
        Ok(())
    }
}

/// The text of a polynomial, such as `-3/2*z^(-1)*phi1 + z + 1`. Coefficients in GF(p) lie in `0..p`.
pub fn print_polynomial<F: Field>(field: &F, names: &[&str], polynomial: &Sparse<F>) -> String {
    let mut out = Output(Vec::new());
    write_polynomial(&mut out, field, names, polynomial).expect("writing to memory does not fail");
    String::from_utf8(out.0).expect("only text was written")
}

fn write_polynomial<F: Field>(out: &mut Output, field: &F, names: &[&str], polynomial: &Sparse<F>) -> fmt::Result {
    if polynomial.is_empty() {
        return out.write_str("0");
    }
    for (index, (row, coefficient)) in polynomial.terms().rev().enumerate() {
        control::work(row.len() + field.effort(coefficient));
        let (numerator, denominator) = field.lift(coefficient).into_parts();
        out.write_str(match (index, numerator < Integer::ZERO) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        })?;
        let numerator = numerator.unsigned_abs();
        let mut separator = "";
        if !numerator.is_one() || !denominator.is_one() || row.iter().all(|&exponent| exponent == 0) {
            write_natural(out, &numerator)?;
            if !denominator.is_one() {
                out.write_str("/")?;
                write_natural(out, &denominator)?;
            }
            separator = "*";
        }
        for (name, &exponent) in names.iter().zip(row).filter(|&(_, &exponent)| exponent != 0) {
            out.write_str(std::mem::replace(&mut separator, "*"))?;
            out.write_str(name)?;
            match exponent {
                1 => {}
                ..=0 => write!(out, "^({exponent})")?,
                _ => write!(out, "^{exponent}")?,
            }
        }
    }
    Ok(())
}

fn write_natural(out: &mut Output, number: &Natural) -> fmt::Result {
    match u64::try_from(number) {
        Ok(word) => write!(out, "{word}"),
        Err(_) => write!(out, "{number}"),
    }
}
