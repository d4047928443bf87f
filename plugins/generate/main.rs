//! Writes the functions of the plugins from the table of operations: `plugin_sources FILE` prints the file of that name.

mod examples;
mod pari;
mod signatures;
mod singular;

use std::process::ExitCode;

fn main() -> ExitCode {
    let text = match std::env::args().nth(1).as_deref() {
        Some("contact.gp.in") => pari::script(),
        Some("contact_gp_functions.h") => pari::functions(),
        Some("contact.lib.in") => singular::library(),
        _ => {
            eprintln!("usage: plugin_sources contact.gp.in | contact_gp_functions.h | contact.lib.in");
            return ExitCode::FAILURE;
        }
    };
    print!("{text}");
    ExitCode::SUCCESS
}
