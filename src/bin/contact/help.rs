//! What `--help` says after the options.

pub const INPUTS: &str = "\
An input is an expression, @FILE for the text of a file, or - for standard input.

Examples:
  contact mul --tower 'phi1^2 - z' --slopes 3/2 --prec 1 'phi1 + z' 'phi1 + z'
  contact div --tower 'phi1^2 - z' --slopes 3/2 --prec 2 'phi2^2' 'phi2 + z*phi1'
  contact preinverse --tower 'phi1^2 - z' --slopes 3/2 --prec 2 'phi2 + z*phi1'
  contact tower --tower 'phi1^2 - z; phi2^2 - z^2*phi1' --slopes 3";

pub const FLATTEN: &str = "\
Each coordinate is written in the variables of the tower. In a polynomial, phi1, phi2, ... are the flat coordinates.

Example:
  contact flatten --tower 'phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2' --slopes inf --prec 1 --delta 4";

pub const LOCAL: &str = "\
An input is a polynomial in y: an expression, @FILE for the text of a file, or - for standard input. Its coefficients
are Laurent polynomials in x, or rational numbers with --field 'Qp(p)'. One that holds O(x^k) or O(p^k) is inexact.

Examples:
  contact slope-factor --prec 4 'y^3 + y^2 + x*y + x^3'
  contact poly-div --field 'Qp(5)' --prec 10 'y^3 + y + 1 + O(5^8)' '5*y^2 + y + 5'
  contact polygon --svg polygon.svg 'y^3 + O(x)*y^2 + x*y + x^3'";

pub const BRANCHES: &str = "\
An input is a polynomial in y: an expression, @FILE for the text of a file, or - for standard input. Its coefficients
are Laurent polynomials in x, or rational numbers with --field 'Qp(p)'. One that holds O(x^k) or O(p^k) is inexact.

Examples:
  contact factor --prec 6 --towers '(y^2 - x^3)*(y - 1) + x^5'
  contact factor --field 'Qp(2)' --prec 10 't^4 + 4*t + 2'
  contact irreducible --field 'GF(2)' 'y^2 + x*y + x'
  contact puiseux --prec 3 --at 'x^2 + 1' 'y^2 - x^2 - 1'
  contact valuation 'y^2 - x^2 - x^3' '(y - x)/(y + x)'";

pub const POINT: &str = "\
A coordinate that names its own variable is an irreducible equation for it. Any other is its value.

Examples:
  contact invariants 'x*(y^2 - x^3)*(y^2 - 2*x^3)'
  contact invariants --point 'x^2+1,x' '(y - x)^2 - (x^2 + 1)^5'";

pub const CURVES: &str = "\
The input is an exact polynomial in x and y: an expression, @FILE for the text of a file, or - for standard input.

Examples:
  contact integral-basis --hermite '(y^2 - x^3)^2 - x^5*y'
  contact integral-basis --field 'Qp(2)' --discriminant 't^3 - t^2 - 2*t - 8'
  contact genus 'x^3*y + y^3 + x'
  contact singularities '(x^2 + y^2 - 1)^3 + 27*x^2*y^2'
  contact places --field 'GF(8)' --degree 1 'x^3*y + y^3 + x'";

pub const SERIES: &str = "\
An input is an expression, @FILE for the text of a file, or - for standard input. It is a germ at 0 over Q, made of
+ - * /, ^ with a rational constant, and exp, log, sqrt, sin, cos, tan, sinh, cosh, tanh, asin, atan, asinh, atanh, lambertw.

Examples:
  contact is-zero 'sin(tan(x)) - tan(sin(x))'
  contact is-zero --define 'C(0)=1; d/dx C = C^2/(1-2*x*C)' 'x*C^2 - C + 1'
  contact expand --vars x,y --prec 4 'exp(x)*cos(y)'
  contact uniformize --vars x,y,z 'z^2 - x*y^2'";

pub const POLY_FACTOR: &str = "\
The input is an expression in variables of any names, @FILE for the text of a file, or - for standard input. Only over Q
may it have more than two.

Example:
  contact poly-factor --field 'Q[a]/(a^2-2)' 'x^4 + 1'";

pub const COMPLETIONS: &str = "\
Example:
  contact completions bash";
