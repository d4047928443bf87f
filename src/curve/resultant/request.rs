//! What is asked of each method for subresultants.

/// Which subresultant is wanted, over x^`order`. Then each of its coefficients in y has at most `count` in x.
#[derive(Clone, Copy)]
pub struct Request {
    /// Its degree in y: 0 for the resultant, or 1.
    pub index: usize,
    pub order: i64,
    pub count: usize,
}
