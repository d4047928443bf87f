//! What `make` leaves and `make install` installs, and how the tools of a user find it.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::programs::{
    ROOT, check_run, finished_build, is_installed, make, make_install, output_of, scratch, staged_build,
};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The usual LIBDIR under a prefix, and one that lies deeper.
const LIBDIRS: [&str; 2] = ["lib", "lib/x86_64-linux-gnu"];

/// A directory with an example as `program.c`, and with a prefix `moved` that was installed elsewhere.
fn beside_moved_prefix(name: &str, libdir: &str) -> PathBuf {
    let directory = scratch(name);
    let mut install = make_install(finished_build(), &directory);
    install.args(["PREFIX=/opt/contact", &format!("LIBDIR=/opt/contact/{libdir}")]);
    output_of(install.arg(format!("DESTDIR={}", directory.display())));
    fs::rename(directory.join("opt/contact"), directory.join("moved")).unwrap();
    fs::copy(Path::new(ROOT).join("c-examples/branch_tower.c"), directory.join("program.c")).unwrap();
    directory
}

fn write_script(path: &Path, commands: &str) {
    // A child writes it. A file that this process has open for writing could not be run while another test forks.
    let mut shell = Command::new("sh");
    output_of(shell.args(["-c", "printf '#!/bin/sh\\n%s\\n' \"$1\" > \"$0\""]).arg(path).arg(commands));
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn the_archive_exports_the_c_api_alone_and_holds_no_bitcode() {
    let symbols = |option: &str, library: &Path| {
        output_of(Command::new("nm").args([option, "--defined-only", "--format=just-symbols"]).arg(library))
    };
    let api = symbols("--dynamic", &finished_build().join("libcontact.so"));
    assert!(api.contains("contact_ctx_new\n"));
    let installed = beside_moved_prefix("archive", "lib").join("moved/lib/libcontact.a");
    for archive in [finished_build().join("libcontact.a"), installed] {
        assert!(symbols("--extern-only", &archive) == api, "{} exports other symbols", archive.display());
        assert!(!output_of(Command::new("readelf").arg("-SW").arg(archive)).contains(".llvmbc"));
    }
}

#[test]
fn the_archive_links_beside_another_rust_library() {
    let directory = scratch("second-library");
    let sources = Path::new(ROOT).join("tests/suite/second_library");
    let ours = finished_build().join("libcontact.a");
    let second = directory.join("libsecond.a");
    // With link-time optimization, its runtime lies in the one object that the program needs.
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=staticlib", "-Clto"]);
    output_of(rustc.arg(sources.join("second.rs")).arg("-o").arg(&second));
    let source = sources.join("both.c");
    let program = directory.join("both");
    for archives in [[&ours, &second], [&second, &ours]] {
        let mut compiler = Command::new("cc");
        compiler.args(["-Wall", "-Wextra", "-Werror", &format!("-I{ROOT}/include")]).arg(&source).args(archives);
        output_of(compiler.args(["-lutil", "-lrt", "-lpthread", "-lm", "-ldl", "-o"]).arg(&program));
        check_run(&source, &mut Command::new(&program));
    }
}

#[test]
fn a_linker_drops_the_unused_parts_of_the_archive() {
    let source = Path::new(ROOT).join("c-examples/flat_arrays.c");
    let program = scratch("gc-sections").join("program");
    let mut compiler = Command::new("cc");
    compiler.arg(format!("-I{ROOT}/include")).arg(&source).arg(finished_build().join("libcontact.a"));
    output_of(compiler.args(["-Wl,--gc-sections", "-lpthread", "-lm", "-ldl", "-o"]).arg(&program));
    check_run(&source, &mut Command::new(&program));
    let size = fs::metadata(program).unwrap().len();
    let whole = fs::metadata(finished_build().join("libcontact.so")).unwrap().len();
    assert!(size < whole / 4, "{size} bytes of {whole}");
}

#[test]
fn installing_a_finished_build_needs_no_cargo_and_leaves_it_as_it_is() {
    let listing = || output_of(Command::new("find").arg(finished_build()).args(["-printf", "%p %i %T@\n"]));
    let before = listing();
    let prefix = beside_moved_prefix("no-cargo", "lib").join("moved");
    assert_eq!(listing(), before);
    assert_eq!(output_of(Command::new(prefix.join("bin/contact")).arg("--version")), format!("contact {VERSION}\n"));
    assert!(prefix.join("include/contact.hpp").is_file());
    assert!(prefix.join("share/contact/contact_flint.h").is_file());
}

#[test]
fn installing_builds_what_is_missing_or_out_of_date() {
    let directory = scratch("fresh-clone");
    let build = directory.join("release");
    let prefix = directory.join("prefix");
    let log = directory.join("log");
    // This cargo notes each run, and gives the products of the build under test.
    let cargo = directory.join("cargo");
    let products = staged_build("fresh-clone-products");
    write_script(&cargo, &format!("echo \"$1\" >> {log:?}; mkdir -p {build:?}; cp -Pf {products:?}/* {build:?}"));
    let log_after_install = |options: &[&str]| {
        let mut install = make(&build);
        install.args(["install", "HOSTS="]).args(options);
        output_of(install.arg(format!("CARGO={}", cargo.display())).arg(format!("PREFIX={}", prefix.display())));
        fs::read_to_string(&log).unwrap()
    };
    assert_eq!(log_after_install(&[]), "build\n");
    assert!(prefix.join("lib/libcontact.a").is_file());
    assert_eq!(log_after_install(&[]), "build\n");
    assert_eq!(log_after_install(&["--assume-new=src/lib.rs"]), "build\nbuild\n");
}

/// A finished build for macOS, whose files are empty.
fn mock_build_for_macos(directory: &Path) -> PathBuf {
    let build = directory.join("release");
    for file in ["contact", "libcontact.dylib", "libcontact.a", "private/libcontact.a", "plugins/hosts"] {
        fs::create_dir_all(build.join(file).parent().unwrap()).unwrap();
        fs::write(build.join(file), "").unwrap();
    }
    build
}

#[test]
fn an_installation_for_macos_has_its_names() {
    let directory = scratch("macos-installation");
    let mut install = make_install(&mock_build_for_macos(&directory), &directory);
    output_of(install.arg("SYSTEM=Darwin").arg(format!("PREFIX={}", directory.display())));
    let lib = directory.join("lib");
    let versioned = format!("libcontact.{VERSION}.dylib");
    assert_eq!(fs::read_link(lib.join("libcontact.dylib")).unwrap(), Path::new("libcontact.0.dylib"));
    assert_eq!(fs::read_link(lib.join("libcontact.0.dylib")).unwrap(), Path::new(&versioned));
    assert!(lib.join(&versioned).is_file());
    let description = fs::read_to_string(lib.join("pkgconfig/contact.pc")).unwrap();
    assert!(description.trim_end().ends_with("Libs.private:"), "{description}");
    let package = fs::read_to_string(lib.join("cmake/contact/contact-config.cmake")).unwrap();
    assert!(package.contains(&versioned) && package.contains("\"@rpath/libcontact.0.dylib\""), "{package}");
}

#[test]
fn a_build_for_macos_uses_no_tool_or_flag_of_linux() {
    let build = mock_build_for_macos(&scratch("macos-commands"));
    fs::create_dir(build.join("examples")).unwrap();
    fs::write(build.join("examples/plugin_sources"), "").unwrap();
    let commands = |system: &str| {
        let mut make = make(&build);
        make.args(["--dry-run", "--always-make", "all", "example", "HOSTS=pari singular"]);
        output_of(make.arg(format!("SYSTEM={system}")))
    };
    let on_linux = commands("Linux");
    let on_macos = commands("Darwin");
    for word in
        ["objcopy", "--whole-archive", "--gc-sections", "nodelete", "-shared", "-ldl", "$ORIGIN", "libcontact.so"]
    {
        assert!(on_linux.contains(word) && !on_macos.contains(word), "{word}:\n{on_macos}");
    }
    for word in ["-exported_symbols_list", "-bundle", "-dead_strip", "-lpari", "@loader_path"] {
        assert!(on_macos.contains(word) && !on_linux.contains(word), "{word}:\n{on_macos}");
    }
}

#[test]
fn hosts_are_found_behind_symbolic_links() {
    if !is_installed("pkg-config") {
        return eprintln!("pkg-config is not installed");
    }
    let directory = scratch("linked-hosts").canonicalize().unwrap();
    let prefix = directory.join("prefix");
    let links = directory.join("home/bin");
    for part in [prefix.join("bin"), prefix.join("lib/pkgconfig"), links.clone()] {
        fs::create_dir_all(part).unwrap();
    }
    for host in ["gp", "Singular"] {
        write_script(&prefix.join("bin").join(host), "");
        symlink(Path::new("../../prefix/bin").join(host), links.join(host)).unwrap();
    }
    let description = "Name: Singular\nDescription: a mock\nVersion: 4\nCflags: -DLINKED_SINGULAR\n";
    fs::write(prefix.join("lib/pkgconfig/Singular.pc"), description).unwrap();

    let mut make = make(&directory);
    make.env("PATH", format!("{}:{}", links.display(), std::env::var("PATH").unwrap()));
    make.env_remove("PARI_CFLAGS").env_remove("SINGULAR_CFLAGS");
    let flags = output_of(make.args(["--eval=flags: ; @echo $(PARI_CFLAGS) $(SINGULAR_CFLAGS)", "flags"]));
    assert_eq!(flags, format!("-I{}/include -DLINKED_SINGULAR\n", prefix.display()));
}

#[test]
fn pkg_config_finds_a_moved_library() {
    if !is_installed("pkg-config") {
        return eprintln!("pkg-config is not installed");
    }
    let shared = "-Wl,-rpath,$(pkg-config --variable=libdir contact)";
    let cases = [(LIBDIRS[0], shared, ""), (LIBDIRS[1], shared, ""), (LIBDIRS[1], "-static 2> warnings", "--static")];
    for (libdir, linking, option) in cases {
        let directory = beside_moved_prefix("pkg-config", libdir);
        let prefix = directory.join("moved");
        let run = |line: &str| {
            let mut shell = Command::new("sh");
            shell.env("PKG_CONFIG_PATH", prefix.join(libdir).join("pkgconfig"));
            output_of(shell.current_dir(&directory).args(["-c", line]))
        };
        run(&format!("cc program.c {linking} $(pkg-config {option} --cflags --libs 'contact = {VERSION}') -o program"));
        check_run(&directory.join("program.c"), &mut Command::new(directory.join("program")));
        let named = run("realpath $(pkg-config --variable=prefix contact)");
        assert_eq!(Path::new(named.trim_end()), prefix.canonicalize().unwrap());
    }
}

fn cmake(directory: &Path, arguments: &[&str]) -> String {
    output_of(Command::new("cmake").current_dir(directory).env_remove("MAKEFLAGS").args(arguments))
}

/// Configures a project that follows these lines, with the package in a LIBDIR of the prefix `moved`.
fn configure(directory: &Path, libdir: &str, lines: &str) -> String {
    fs::write(directory.join("CMakeLists.txt"), format!("cmake_minimum_required(VERSION 3.19)\n{lines}")).unwrap();
    let path = directory.join("moved").join(libdir).join("cmake");
    cmake(directory, &["-B", "build", &format!("-DCMAKE_PREFIX_PATH={}", path.display())])
}

#[test]
fn cmake_finds_a_moved_library() {
    if !is_installed("cmake") {
        return eprintln!("cmake is not installed");
    }
    let mut project = format!("project(user C)\nfind_package(contact {VERSION} REQUIRED)\n");
    for target in ["contact", "static"] {
        project += &format!("add_executable({target} program.c)\ntarget_link_libraries({target} contact::{target})\n");
    }
    for libdir in LIBDIRS {
        let directory = beside_moved_prefix("cmake", libdir);
        configure(&directory, libdir, &project);
        cmake(&directory, &["--build", "build"]);
        for target in ["contact", "static"] {
            check_run(&directory.join("program.c"), &mut Command::new(directory.join("build").join(target)));
        }
    }
}

#[test]
fn cmake_honours_versions_and_their_ranges() {
    if !is_installed("cmake") {
        return eprintln!("cmake is not installed");
    }
    // V stands for this version.
    let accepted = ["V", "V EXACT", "V...V", "0.0.1...V", "V...<999", "0.0.1...999"];
    let refused = ["999", "V.1", "0.0.1 EXACT", "0.0.1...<V", "0.0.1...0.0.2", "V.1...999"];
    let mut project = "project(user NONE)\n".to_owned();
    for request in accepted.iter().chain(&refused) {
        project += &format!("find_package(contact {} QUIET)\n", request.replace('V', VERSION));
        project += &format!("message(STATUS \"{request}: ${{contact_FOUND}}\")\n");
    }
    let output = configure(&beside_moved_prefix("cmake-versions", "lib"), "lib", &project);
    for (requests, found) in [(accepted, 1), (refused, 0)] {
        for request in requests {
            assert!(output.contains(&format!("-- {request}: {found}\n")), "{request}:\n{output}");
        }
    }
}
