//! The integration tests, linked as one program.

mod arcs;
mod branches;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod c_programs;
#[cfg(feature = "cli")]
mod command;
mod curves;
mod extensions;
mod factoring;
mod fields;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod manual;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod pages;
mod polynomials;
mod power_series;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod programs;
mod support;
mod text;
mod towers;
mod uniformization;
