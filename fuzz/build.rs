//! Compiles the caller of the C functions against the real header.

fn main() {
    println!("cargo::rerun-if-changed=fuzz_targets/calls.c");
    cc::Build::new().file("fuzz_targets/calls.c").include("../include").warnings_into_errors(true).compile("calls");
}
