//! The test of the checks: a false answer must be a disagreement.

use std::collections::BTreeMap;

use contact::{BigInt, CurveFunction, FieldElement, Polynomial};

use crate::algebra::{XY, integer};
use crate::case::{Outcome, Stop};
use crate::families::Family;

/// The cases of each family whose answers are falsified.
const CASES: u64 = 40;

/// A kind of answer that can be made false.
pub trait Perturb: Sized {
    fn perturbed(self) -> Outcome<Self>;
}

macro_rules! perturb_by_adding_one {
    ($($number:ty),*) => {$(
        impl Perturb for $number {
            fn perturbed(self) -> Outcome<Self> {
                Ok(self + 1)
            }
        }
    )*};
}
perturb_by_adding_one!(i64, u64, usize, BigInt);

impl Perturb for bool {
    fn perturbed(self) -> Outcome<Self> {
        Ok(!self)
    }
}

impl Perturb for Polynomial {
    fn perturbed(self) -> Outcome<Self> {
        Ok(self.add(&integer(&self, 1)?)?)
    }
}

impl Perturb for FieldElement {
    fn perturbed(self) -> Outcome<Self> {
        Ok(self.add(&Self::parse(&self.field(), "1")?)?)
    }
}

impl Perturb for CurveFunction {
    fn perturbed(self) -> Outcome<Self> {
        Ok(self.add(&self.curve().parse_function(XY, "1/x")?)?)
    }
}

/// Whether the checks of a family notice a false value at each place where it marks an answer. They need not in every case:
/// the change may lie beyond the precision, or give another right answer.
pub fn is_noticed(family: &Family) -> bool {
    let mut places = BTreeMap::new();
    for number in 0..CASES {
        let (case, Ok(())) = family.run(number, None) else { continue };
        for (index, &place) in case.answers.iter().enumerate() {
            let is_noticed = places.entry(place).or_insert(false);
            *is_noticed = *is_noticed || matches!(family.run(number, Some(index)).1, Err(Stop::Differs(_)));
        }
    }
    let missed: Vec<_> = places.iter().filter(|(_, is_noticed)| !**is_noticed).map(|(place, _)| place).collect();
    println!("{}: {} of {} false answers are noticed", family.name, places.len() - missed.len(), places.len());
    for place in &missed {
        println!("    not the one at {place}");
    }
    !places.is_empty() && missed.is_empty()
}
