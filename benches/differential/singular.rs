//! The families that Singular answers too.

use contact::{ErrorKind, Field};

use crate::algebra::{XY, total_degree};
use crate::case::{Case, Outcome, assume, assume_no, equal};
use crate::curves::germ;
use crate::draw::FunctionField;
use crate::peer::SINGULAR;

/// The prime field of one of some characteristics.
fn prime_field(case: &mut Case, characteristics: &[u32]) -> Outcome<Field> {
    let p = case.choose(characteristics);
    Ok(if p == 0 { Field::rationals() } else { Field::prime(&p.into())? })
}

/// The Milnor number, the delta invariant and the number of branches at the origin. Singular's `deltaLoc` counts one
/// branch in every positive characteristic, so its count is taken from Milnor's formula, which holds for these primes.
pub fn points(case: &mut Case) -> Outcome {
    let field = prime_field(case, &[0, 32003, 1009])?;
    let text = germ(case, &field, 6);
    let f = case.read(&field, XY, &text)?;
    let point = assume_no(ErrorKind::Invalid, f.invariants(), "a reduced curve through the origin")?;
    assume(point.multiplicity > 1, "a singular point")?;
    let milnor = case.answer(point.milnor.map_or(-1, |milnor| milnor as i64))?;
    let ours = format!("{milnor} {} {}", case.answer(point.delta)?, case.answer(point.branches.len())?);
    let script = format!(
        "ring R = {}, (x, y), ds; poly f = {}; list L = deltaLoc(f, ideal(x, y)); int mu = vdim(std(jacob(f))); \
         print(string(mu) + \" \" + string(L[1]) + \" \" + string(2*L[1] + 1 - mu)); kill R;",
        field.characteristic(),
        f.to_text(XY)?
    );
    equal(ours, SINGULAR.ask(case, &script)?, "the Milnor number, delta and the branches")
}

/// The genus of an absolutely irreducible curve.
pub fn genera(case: &mut Case) -> Outcome {
    let field = prime_field(case, &[0, 32003, 32003])?;
    let FunctionField { equation, genus, constant_degree, .. } = FunctionField::draw(case, &field, 4)?;
    assume(constant_degree == 1 && total_degree(&equation) <= 10, "an absolutely irreducible curve of a small degree")?;
    let script = format!(
        "ring R = {}, (x, y), dp; ideal I = {}; print(genus(I)); kill R;",
        field.characteristic(),
        equation.to_text(XY)?
    );
    equal(case.answer(genus)?.to_string(), SINGULAR.ask(case, &script)?, "the genus")
}
