//! Sets how the shared library is linked. With the feature `header`, it also generates `contact.h` into `OUT_DIR`.

use std::env;

const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");
const MINOR: &str = env!("CARGO_PKG_VERSION_MINOR");
const PATCH: &str = env!("CARGO_PKG_VERSION_PATCH");

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    if cfg!(feature = "capi") {
        name_shared_library();
    }
    #[cfg(feature = "header")]
    header::write();
}

fn name_shared_library() {
    let os = env::var("CARGO_CFG_TARGET_OS").expect("cargo names the system");
    if os == "macos" {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libcontact.{MAJOR}.dylib");
        // A minor version adds functions.
        println!("cargo:rustc-cdylib-link-arg=-Wl,-compatibility_version,{MAJOR}.{MINOR}");
        println!("cargo:rustc-cdylib-link-arg=-Wl,-current_version,{MAJOR}.{MINOR}.{PATCH}");
    } else if os == "linux" || os.ends_with("bsd") {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-soname,libcontact.so.{MAJOR}");
        // The counter of context tags and the panic hook must outlive a host's `dlclose`. macOS needs no flag,
        // since it unloads no library that has thread-local variables.
        println!("cargo:rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}

#[cfg(feature = "header")]
mod header {
    use std::path::Path;
    use std::{env, fs};

    use super::{MAJOR, MINOR, PATCH};

    pub fn write() {
        println!("cargo:rerun-if-changed=cbindgen.toml");
        println!("cargo:rerun-if-changed=src/ffi");
        let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
        config.header = Some(include_str!("src/ffi/conventions.h").trim_end().to_owned());
        config.after_includes.get_or_insert_default().push_str(&format!(
            "\n// The version of this header. contact_version gives that of the library.\n\
             #define CONTACT_VERSION \"{}\"\n\
             #define CONTACT_VERSION_MAJOR {MAJOR}\n\
             #define CONTACT_VERSION_MINOR {MINOR}\n\
             #define CONTACT_VERSION_PATCH {PATCH}",
            env!("CARGO_PKG_VERSION")
        ));
        let header = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate();
        let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
        let mut bytes = Vec::new();
        header.expect("src/ffi can be parsed").write(&mut bytes);
        let text = with_tag(&String::from_utf8(bytes).expect("the header is UTF-8"), "contact_value");
        fs::write(Path::new(&out).join("contact.h"), text).expect("OUT_DIR can be written");
    }

    /// The header with a tag on a struct that points to its own type. cbindgen tags all structs or none.
    fn with_tag(header: &str, name: &str) -> String {
        let end = header.find(&format!("}} {name};")).expect("the header has the struct");
        let (before, members) = header[..end].rsplit_once("typedef struct {").expect("the struct has a start");
        let members = members.replace(&format!("const {name} *"), &format!("const struct {name} *"));
        format!("{before}typedef struct {name} {{{members}{}", &header[end..])
    }
}
