//! The integration tests, linked as one program.

mod adic_extensions;
mod arcs;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod batch;
mod branches;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod c_programs;
mod clusters;
#[cfg(feature = "cli")]
mod command;
mod curves;
mod divisors;
mod elements;
mod equations;
mod expansions;
mod extensions;
mod factoring;
mod fields;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod installation;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod instances;
mod jacobians;
mod layers;
mod limits;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod manual;
#[allow(dead_code)]
#[path = "../../examples/modular_products.rs"]
mod modular_products;
mod number_fields;
mod operations;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod pages;
mod places;
mod plane_curves;
mod polynomials;
mod power_series;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod programs;
mod radicals;
mod rational_curves;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod readings;
#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod release;
mod resolutions;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod round_trips;
mod series_equations;
mod series_quotients;
mod spellings;
mod support;
mod text;
mod towers;
mod uniformization;
mod variables;
