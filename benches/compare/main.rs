//! libcontact beside the peers that it finds. It checks that the answers agree, and writes the tables and the plots of
//! `docs/performance.md`, which also gives the method.
//!
//!     cargo bench --bench compare [-- curves|larger-curves|named-curves|towers|small|fields|growth]
//!
//! With `CONTACT_RELEASED` set to an earlier build of the command, the parts `released` and `valuations` time both.

mod curves;
mod fields;
mod growth;
mod page;
mod peers;
mod plot;
mod process;
mod released;
mod small;
#[path = "../support/mod.rs"]
mod support;
mod towers;

use peers::Peer;

fn processor() -> String {
    let description = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name = description.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    name.map_or("an unknown processor", |(_, name)| name).to_owned()
}

fn main() {
    process::launch_if_asked();
    let found = Peer::ALL.into_iter().filter_map(|peer| Some((peer, format!("{} {}", peer.name(), peer.version()?))));
    let (peers, versions): (Vec<_>, Vec<_>) = found.unzip();
    let section = |name: &str, versions: &[String], measure: &dyn Fn() -> String| {
        if support::is_wanted(name) {
            let beside = if versions.is_empty() { String::new() } else { format!(", with {}", versions.join(", ")) };
            page::write_section(name, &format!("Measured on {}{beside}.\n\n{}", processor(), measure()));
        }
    };
    for inputs in ["curves", "larger-curves", "named-curves"] {
        section(inputs, &versions, &|| curves::compare(inputs, &peers));
    }
    let found = support::is_wanted("towers").then(towers::baseline).flatten();
    let (baseline, flint) = found.map(|(program, version)| (program, format!("FLINT {version}"))).unzip();
    section("towers", flint.as_slice(), &|| towers::compare(baseline.as_deref()));
    section("small", &versions, &|| small::compare(&peers));
    let pari: Vec<_> = versions.iter().filter(|version| version.starts_with("PARI")).cloned().collect();
    section("fields", &pari, &fields::compare);
    section("growth", &[], &growth::measure);
    if let Ok(program) = std::env::var("CONTACT_RELEASED") {
        section("valuations", &[], &|| released::valuations(&program));
        if support::is_wanted("released") {
            released::compare(&program);
        }
    }
}
