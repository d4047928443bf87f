//! The command line. Doc comments here are its help.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use contact::{Kernel, Method, Model};

use crate::formats::Format;
use crate::help::*;

/// Factors over K((x)) and Q_p, Puiseux series, integral bases, the genus, and exact arithmetic in contact towers
#[derive(Parser)]
#[command(name = "contact", version, after_help = INPUTS)]
pub struct Options {
    #[command(subcommand)]
    pub command: Command,
    /// The field of coefficients: Q, GF(p), GF(p^k) or one such as Q[a]/(a^2+1); or Qp(p) for the commands on
    /// polynomials over Q_p
    #[arg(long, global = true, default_value = "Q", display_order = 100)]
    pub field: String,
    /// Print one JSON object
    #[arg(long, global = true, display_order = 101)]
    pub json: bool,
    /// Print the same as one value of another system
    #[arg(long, global = true, display_order = 101, conflicts_with_all = ["json", "batch"])]
    pub format: Option<Format>,
    /// Take each line of the last input, or of standard input, as an input of its own, and print a line of JSON for each
    #[arg(long, global = true, display_order = 101)]
    pub batch: bool,
    /// Add the method chosen, the CPU seconds of each phase, and the most that passed between two polls of the limits
    #[arg(long, global = true, display_order = 102)]
    pub stats: bool,
    /// The widest vector instructions to use
    #[arg(long, global = true, default_value = "auto", display_order = 103)]
    pub kernel: KernelName,
    /// The most threads to compute on, for --batch and the commands on whole curves
    #[arg(long, global = true, value_name = "N", default_value = "1", display_order = 104, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: u16,
    /// Give up after this many seconds, with the exit status 1. With --batch it holds for each line
    #[arg(long, global = true, value_name = "SECONDS", display_order = 105, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up past this many megabytes. The default is half of the machine's memory
    #[arg(long, global = true, value_name = "MB", display_order = 106, value_parser = clap::value_parser!(u32).range(1..))]
    pub max_memory: Option<u32>,
}

#[derive(Clone, Subcommand)]
pub enum Command {
    /// Split a polynomial into its irreducible factors over K((x)) or Q_p
    #[command(after_help = BRANCHES)]
    Factor {
        /// The absolute precision, a positive integer: the factors are modulo x^N or p^N
        #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = input)]
        prec: String,
        /// Add the contact tower of each factor over K((x)), to the relative precision N
        #[arg(long)]
        towers: bool,
        #[command(flatten)]
        curve: Curve,
    },
    /// Tell whether a polynomial is irreducible over K((x)) or Q_p
    #[command(after_help = BRANCHES)]
    Irreducible {
        #[command(flatten)]
        curve: Curve,
    },
    /// Expand the branches of a curve as Puiseux series
    #[command(after_help = BRANCHES)]
    Puiseux {
        /// The absolute precision, a positive integer: the series are modulo x^N
        #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = input)]
        prec: String,
        #[command(flatten)]
        curve: Curve,
    },
    /// Give the order of a rational function on each branch, and its expansion where the branch is tame
    #[command(after_help = BRANCHES)]
    Valuation {
        /// The absolute precision of the factors and the expansions. The orders are exact at any
        #[arg(long, value_name = "N", default_value = "4", allow_hyphen_values = true, value_parser = input)]
        prec: String,
        #[command(flatten)]
        curve: Curve,
        /// The function: an exact polynomial, or a quotient A/B of two
        #[arg(allow_hyphen_values = true, value_parser = input)]
        g: String,
    },
    /// Describe a point of a plane curve: multiplicity, delta, Milnor number, and the tree of its branches
    #[command(after_help = POINT)]
    Invariants {
        /// The two coordinates, with a comma between them
        #[arg(long, value_name = "A,B", default_value = "0,0", allow_hyphen_values = true, value_parser = input)]
        point: String,
        #[command(flatten)]
        variables: Variables,
        /// The polynomial in x and y
        #[arg(allow_hyphen_values = true, value_parser = input)]
        f: String,
    },
    /// A basis over the polynomials in x of the integral closure of a curve, or a p-maximal basis of a number field
    #[command(after_help = CURVES)]
    IntegralBasis(BasisOptions),
    /// The genus of an irreducible curve, and the degree of its field of constants
    #[command(after_help = CURVES)]
    Genus(Plane),
    /// List the singular points of a projective curve, with their invariants
    #[command(after_help = CURVES)]
    Singularities(Plane),
    /// List and count the places of one degree on a curve over a finite field
    #[command(after_help = CURVES)]
    Places {
        /// The degree of their residue field over the field of coefficients
        #[arg(long, value_name = "D", default_value = "1")]
        degree: usize,
        #[command(flatten)]
        plane: Plane,
    },
    /// Multiply two series: the terms of AB below v(A) + v(B) + RHO
    #[command(after_help = INPUTS)]
    Mul {
        #[command(flatten)]
        setting: Setting,
        /// The first factor
        #[arg(allow_hyphen_values = true, value_parser = input)]
        a: String,
        /// The second factor
        #[arg(allow_hyphen_values = true, value_parser = input)]
        b: String,
    },
    /// Divide in the last coordinate: the quotient below v(A) - v(B) + RHO, the remainder below v(A) + RHO
    #[command(after_help = INPUTS)]
    Div {
        #[command(flatten)]
        setting: Setting,
        /// The dividend
        #[arg(allow_hyphen_values = true, value_parser = input)]
        a: String,
        /// The divisor, which must be clustered
        #[arg(allow_hyphen_values = true, value_parser = input)]
        b: String,
    },
    /// The quotient of phi(t+1)^(2l) by F of degree l, below v(F) + RHO
    #[command(after_help = INPUTS)]
    Preinverse {
        #[command(flatten)]
        setting: Setting,
        /// A clustered polynomial
        #[arg(allow_hyphen_values = true, value_parser = input)]
        f: String,
    },
    /// Rewrite a tower with fewer levels, for one relative precision
    #[command(after_help = FLATTEN)]
    Flatten {
        #[command(flatten)]
        tower: TowerOptions,
        /// The relative precision, a positive rational number
        #[arg(long, value_name = "RHO", allow_hyphen_values = true, value_parser = input)]
        prec: String,
        /// Keep the first level, and merge runs of a degree up to D. Without it, a model of the costs picks the runs
        #[arg(long, value_name = "D", value_parser = clap::value_parser!(u64).range(1..))]
        delta: Option<u64>,
    },
    /// Check a tower and describe its levels
    #[command(after_help = INPUTS)]
    Tower {
        #[command(flatten)]
        tower: TowerOptions,
        /// Show the epsilons at this relative precision: 0 where the gap is at least RHO
        #[arg(long, value_name = "RHO", allow_hyphen_values = true, value_parser = input)]
        prec: Option<String>,
    },
    /// Split a polynomial over K((x)) or Q_p into one monic factor for each valuation of its roots
    #[command(after_help = LOCAL)]
    SlopeFactor {
        #[command(flatten)]
        setting: LocalSetting,
        /// Where the input does not prove N digits, print the factors as far as they are proved
        #[arg(long)]
        partial: bool,
        /// The polynomial
        #[arg(allow_hyphen_values = true, value_parser = input)]
        f: String,
    },
    /// Divide polynomials over K((x)) or Q_p, and give the precision of each coefficient
    #[command(after_help = LOCAL)]
    PolyDiv {
        #[command(flatten)]
        setting: LocalSetting,
        /// The dividend
        #[arg(allow_hyphen_values = true, value_parser = input)]
        a: String,
        /// The divisor
        #[arg(allow_hyphen_values = true, value_parser = input)]
        b: String,
    },
    /// Factor a polynomial in one variable over Q, a finite field or a number field
    #[command(after_help = POLY_FACTOR)]
    PolyFactor {
        #[command(flatten)]
        variables: Variables,
        /// The polynomial
        #[arg(allow_hyphen_values = true, value_parser = input)]
        f: String,
    },
    /// Decide whether a power series is zero, and if not give its first term
    #[command(after_help = SERIES)]
    IsZero {
        /// How zero is proved. The verdict is the same with each
        #[arg(long, default_value = "auto")]
        method: TestName,
        /// Add the logarithm to the base 2 of the witness bound
        #[arg(long)]
        bound: bool,
        #[command(flatten)]
        germ: Germ,
    },
    /// Expand a power series
    #[command(after_help = SERIES)]
    Expand {
        /// The terms of a total degree below N are given
        #[arg(long, visible_alias = "order", value_name = "N", default_value = "10", allow_hyphen_values = true, value_parser = input)]
        prec: String,
        #[command(flatten)]
        germ: Germ,
    },
    /// Cut the neighbourhood of the origin into regions on which a power series is a monomial times a unit
    #[command(after_help = SERIES)]
    Uniformize(Uniformize),
    /// List the sides of the Newton polygon of a polynomial over K((x)) or Q_p
    #[command(after_help = LOCAL)]
    Polygon {
        #[command(flatten)]
        variables: Variables,
        /// Also draw the polygon into this file
        #[arg(long, value_name = "FILE")]
        svg: Option<PathBuf>,
        /// The polynomial
        #[arg(allow_hyphen_values = true, value_parser = input)]
        f: String,
    },
    /// Print a script that completes these commands in a shell
    #[command(after_help = COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// The input that `--batch` varies.
    pub fn last_input(&mut self) -> Option<&mut String> {
        use Command::*;
        Some(match self {
            Factor { curve, .. } | Irreducible { curve } | Puiseux { curve, .. } => &mut curve.f,
            IntegralBasis(BasisOptions { plane, .. }) | Genus(plane) | Singularities(plane) | Places { plane, .. } => {
                &mut plane.f
            }
            Valuation { g: last, .. } | Mul { b: last, .. } | Div { b: last, .. } | PolyDiv { b: last, .. } => last,
            Invariants { f, .. }
            | Preinverse { f, .. }
            | SlopeFactor { f, .. }
            | PolyFactor { f, .. }
            | Polygon { f, .. } => f,
            Flatten { tower, .. } | Tower { tower, .. } => &mut tower.tower,
            IsZero { germ, .. } | Expand { germ, .. } => &mut germ.expression,
            Uniformize(options) => &mut options.germ.expression,
            Completions { .. } => return None,
        })
    }
}

#[derive(Args, Clone)]
pub struct Variables {
    /// The names for x and y with a comma between them, or over Q_p the name for y
    #[arg(long, value_name = "NAMES")]
    pub vars: Option<String>,
}

#[derive(Args, Clone)]
pub struct Curve {
    /// The place, if not x = 0: a value of x, an irreducible polynomial in x for one of its roots, or inf
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true, value_parser = input)]
    pub at: Option<String>,
    #[command(flatten)]
    pub variables: Variables,
    /// The polynomial
    #[arg(allow_hyphen_values = true, value_parser = input)]
    pub f: String,
}

#[derive(Args, Clone)]
pub struct LocalSetting {
    /// The absolute precision, a positive integer: the answer is modulo x^N or p^N
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = input)]
    pub prec: String,
    /// How the precision of inexact input is carried: flat, newton, jagged, or lattice, which is optimal
    #[arg(long, default_value = "newton")]
    pub model: Model,
    #[command(flatten)]
    pub variables: Variables,
}

#[derive(Args, Clone)]
pub struct TowerOptions {
    /// The polynomials 'PHI_1; ...; PHI_t' in z, phi1, phi2, ..., as an input
    #[arg(long, value_name = "INPUT", allow_hyphen_values = true, value_parser = input)]
    pub tower: String,
    /// The t + 1 slopes with commas between them, or the last alone. The last may be inf
    #[arg(long, allow_hyphen_values = true, value_parser = input)]
    pub slopes: String,
    /// A 0 or 1 for each level, with commas between them. With 0 the relation is PHI_i = 0
    #[arg(long, value_delimiter = ',', value_parser = clap::value_parser!(u8).range(0..=1))]
    pub epsilons: Option<Vec<u8>>,
}

#[derive(Args, Clone)]
pub struct Setting {
    #[command(flatten)]
    pub tower: TowerOptions,
    /// The relative precision, a positive rational number
    #[arg(long, value_name = "RHO", allow_hyphen_values = true, value_parser = input)]
    pub prec: String,
    /// The algorithm, which never changes the result: auto, elementary, plain or flattened
    #[arg(long, default_value = "auto")]
    pub method: Method,
    /// When flattening, merge runs of a degree up to D. Without it, a model of the costs picks the runs
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u64).range(1..))]
    pub delta: Option<u64>,
    /// Pick the method and the runs as if N operations were to share the preparation
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    pub uses: u64,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum KernelName {
    Auto,
    Portable,
    Avx2,
}

impl From<KernelName> for Kernel {
    fn from(name: KernelName) -> Self {
        match name {
            KernelName::Auto => Self::Auto,
            KernelName::Portable => Self::Portable,
            KernelName::Avx2 => Self::Avx2,
        }
    }
}

/// An input may start with a minus sign, but a mistyped option is still wrong usage.
fn input(argument: &str) -> Result<String, &'static str> {
    match argument.as_bytes() {
        [b'-', b'-', letter, ..] if letter.is_ascii_alphabetic() => Err("this looks like an option"),
        _ => Ok(argument.to_owned()),
    }
}

fn seconds(argument: &str) -> Result<Duration, &'static str> {
    let positive = argument.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("a positive number is needed")
}

#[derive(Args, Clone)]
pub struct Germ {
    /// The variables. The last is the most significant
    #[arg(long, value_name = "X,Y,...", default_value = "x")]
    pub vars: String,
    /// A series with a name, such as 'F(0)=1; d/dx F = y*F; d/dy F = x*F'. It may use the earlier ones
    #[arg(long, value_name = "DEF")]
    pub define: Vec<String>,
    /// The expression
    #[arg(value_name = "EXPR", allow_hyphen_values = true, value_parser = input)]
    pub expression: String,
}

#[derive(Args, Clone)]
pub struct Uniformize {
    #[command(flatten)]
    pub germ: Germ,
    /// A further series to uniformize on the same regions
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, value_parser = input)]
    pub and: Vec<String>,
    /// List only the regions on which every series vanishes
    #[arg(long)]
    pub solutions: bool,
    /// Give up if there are more regions than this [default: 100000]
    #[arg(long, value_name = "N")]
    pub max_regions: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TestName {
    Auto,
    Bareiss,
    Witness,
}

#[derive(Args, Clone)]
pub struct Plane {
    #[command(flatten)]
    pub variables: Variables,
    /// The polynomial
    #[arg(allow_hyphen_values = true, value_parser = input)]
    pub f: String,
}

#[derive(Args, Clone)]
pub struct BasisOptions {
    /// All give the same ring. Only contact serves Q_p, and a characteristic up to the degree in y
    #[arg(long, default_value = "contact")]
    pub algorithm: AlgorithmName,
    /// Only the local basis at a value of x, at an irreducible polynomial in x, or at inf
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true, value_parser = input)]
    pub at: Option<String>,
    /// Reduce the basis to its Hermite form, which is unique
    #[arg(long)]
    pub hermite: bool,
    /// Add the discriminant of the integral closure
    #[arg(long)]
    pub discriminant: bool,
    #[command(flatten)]
    pub plane: Plane,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum AlgorithmName {
    Contact,
    VanHoeij,
    Trager,
    Boehm,
}

impl From<AlgorithmName> for contact::Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Contact => Self::Contact,
            AlgorithmName::VanHoeij => Self::VanHoeij,
            AlgorithmName::Trager => Self::Trager,
            AlgorithmName::Boehm => Self::Boehm,
        }
    }
}
