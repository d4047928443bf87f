//! Texts for papers and notebooks.

use crate::control::{Result, guard};
use crate::text;

/// A text that the library has printed, such as a polynomial, a series or a divisor, as a formula of LaTeX.
///
/// ```
/// assert_eq!(contact::to_latex("1/2*phi1^(-3) + x")?, r"\frac{1}{2} \varphi_{1}^{-3} + x");
/// # Ok::<(), contact::Error>(())
/// ```
pub fn to_latex(text: &str) -> Result<String> {
    guard(|| Ok(text::to_latex(text)))
}
