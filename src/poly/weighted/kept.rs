//! The transforms of a fixed factor, kept from one product to the next.
//!
//! What is transformed depends on the layout, and so on the other factor too. A transform is therefore found again by the
//! whole image that it was made from.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use once_cell::race::OnceBox;

use crate::control;
use crate::field::Field;

/// The products of a factor before any transform is kept. One operation mostly has no more.
const FIRST_PRODUCTS: usize = 4;

/// The most layouts in which a factor is kept.
const LAYOUTS: usize = 4;

struct Kept<F: Field> {
    image: Vec<F::Elem>,
    other_len: usize,
    transform: F::Precomputed,
}

/// The transforms of one series, in the first few layouts that it meets.
pub struct KeptTransforms<F: Field> {
    products: AtomicUsize,
    layouts: [OnceBox<Kept<F>>; LAYOUTS],
}

impl<F: Field> Default for KeptTransforms<F> {
    fn default() -> Self {
        Self { products: AtomicUsize::new(0), layouts: Default::default() }
    }
}

impl<F: Field> fmt::Debug for KeptTransforms<F> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("KeptTransforms").finish_non_exhaustive()
    }
}

impl<F: Field> KeptTransforms<F> {
    /// The transform of an image for products with `other_len` coefficients, if it is kept or is worth keeping now.
    pub(super) fn of(&self, field: &F, image: &[F::Elem], other_len: usize) -> Option<&F::Precomputed> {
        if self.products.fetch_add(1, Relaxed) < FIRST_PRODUCTS {
            return None;
        }
        let keep = || {
            Box::new(Kept { image: control::copied(image), other_len, transform: field.precompute(image, other_len) })
        };
        let mut layouts = self.layouts.iter().map(|layout| layout.get_or_init(keep));
        layouts.find(|kept| kept.other_len >= other_len && kept.image == image).map(|kept| &kept.transform)
    }
}
