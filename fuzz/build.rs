//! Compiles the caller of the C functions against the real header.

const SUBJECTS: &[&str] = &[
    "script",
    "objects",
    "context",
    "fields",
    "polynomials",
    "towers",
    "local",
    "numbers",
    "curves",
    "divisors",
    "power_series",
    "operations",
];

fn main() {
    println!("cargo::rerun-if-changed=calls");
    println!("cargo::rerun-if-changed=../include/contact.h");
    let files = SUBJECTS.iter().map(|subject| format!("calls/{subject}.c"));
    cc::Build::new().files(files).include("../include").warnings_into_errors(true).compile("calls");
}
