CARGO ?= cargo
PYTHON ?= python3
JULIA ?= julia
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
PLUGINDIR ?= $(PREFIX)/share/contact
BUILD ?= $(or $(CARGO_TARGET_DIR),target)/release
BENCH ?= --features internals
CORPUS ?= ../shared/corpus

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
ARCHIVE = $(BUILD)/private/libcontact.a

include packaging/system.mk

.PHONY: all library example test test-differential test-arm test-julia check-platforms lint package header install bench corpus clean always
.DELETE_ON_ERROR:

all: plugins

# Builds the libraries, and any further targets of cargo. Each `cargo build` puts its own archive back in place of the
# private one.
define build_libraries
$(CARGO) build --release --locked --lib $(1)
@ln -sf $(SHARED) "$(BUILD)/$(SONAME)"
+@$(MAKE) --silent --no-print-directory $(ARCHIVE)
@ln -f "$(ARCHIVE)" "$(BUILD)/libcontact.a"
endef

# The libraries and the command.
library:
	$(call build_libraries,--bins --example plugin_sources)

# Cargo's archive exports Rust's runtime, which collides with that of any other Rust library. This one holds a single
# object in which only the C API is global.
$(ARCHIVE): $(BUILD)/libcontact.a
	mkdir -p "$(@D)"
	$(call private_object,$<,$(@D)/contact.o)
	rm -f "$@"
	$(new_archive) "$@" "$(@D)/contact.o"
	rm "$(@D)"/contact.o*

include plugins/hosts.mk
include plugins/python/python.mk

example:
	$(call build_libraries)
	for name in genus example_4_6 branch_tower; do $(CC) -std=c99 -Iinclude c-examples/$$name.c -o "$(BUILD)/$$name" \
		-L"$(BUILD)" -Wl,-rpath,'$(ORIGIN)' -lcontact && "$(BUILD)/$$name" || exit 1; done

test:
	$(CARGO) test --locked --lib --no-default-features --features capi
	$(CARGO) test --locked --release --test suite
	$(CARGO) test --locked --release --doc

# The first cases of each family that needs no peer, and the test that their checks can fail. It uses the release build.
test-differential:
	$(CARGO) bench --locked --bench differential -- --no-peers --fresh --cases 3000
	$(CARGO) bench --locked --bench differential -- --no-peers --perturb

# The unit tests of products, and of some answers that rest on them, on an emulated AArch64. They fail unless NEON and
# PMULL are chosen.
ARM_TESTS ?= kernel:: ffi:: fields::tests::binary_fields products_agree_with arith::tests::a_product_is \
	curve::tests::bad_primes --skip four_primes_hold_long_products
test-arm: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER ?= aarch64-linux-gnu-gcc
test-arm: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER ?= qemu-aarch64 -L /usr/aarch64-linux-gnu
test-arm:
	CONTACT_TEST_INSTRUCTIONS='Neon Pmull' \
		$(CARGO) test --locked --target aarch64-unknown-linux-gnu --lib --no-default-features --features capi -- $(ARM_TESTS)

test-julia:
	$(CARGO) build --release --locked --lib
	CONTACT_LIBRARY="$(abspath $(BUILD))/$(SHARED)" $(JULIA) --startup-file=no tests/julia.jl

# The target of 32 bits is compiled in full, since a check alone lets a shift such as `1 << 40` overflow a usize.
check-platforms:
	$(CARGO) clippy --locked --target aarch64-apple-darwin --lib --bins -- -D warnings
	$(CARGO) rustc --locked --target wasm32-unknown-emscripten --lib --crate-type rlib --no-default-features \
		--config profile.dev.opt-level=0 -- -D warnings

lint:
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --target-dir "$(BUILD)/.." -- -D warnings
	$(CARGO) clippy --locked --all-targets --all-features -- -D warnings
	@cmp $(generated_header) include/contact.h || { echo "include/contact.h is stale: run make header"; exit 1; }
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --locked --no-deps --lib

# The packaged sources alone must compile. Checking them is far quicker than the build of `cargo package`.
package:
	$(CARGO) package --locked --no-verify --allow-dirty --quiet
	rm -rf "$(BUILD)/../package/libcontact-$(VERSION)"
	cd "$(BUILD)/../package" && tar -xzf libcontact-$(VERSION).crate && cd libcontact-$(VERSION) && \
		$(CARGO) check --locked --target-dir ../..

# build.rs writes the header into a directory that only cargo can name.
generated_header = "$$($(CARGO) clippy --locked --lib --all-features --message-format=json-render-diagnostics -- -D warnings | \
	sed -n 's|.*"out_dir":"\([^"]*/libcontact-[0-9a-f]*/out\)".*|\1|p')/contact.h"

header:
	cp $(generated_header) include/contact.h

# The path from LIBDIR to a directory. The installed files name no other, so that a staged or moved prefix serves too.
from_libdir = $$($(SHELL) packaging/relative-path.sh "$(DESTDIR)$(LIBDIR)" "$(DESTDIR)$(1)")

# Fills a template of packaging/, and installs it in a directory under LIBDIR.
configured = sed -e "s|@LIBDIR_TO_PREFIX@|$(call from_libdir,$(PREFIX))|" \
	-e "s|@LIBDIR_TO_INCLUDEDIR@|$(call from_libdir,$(INCLUDEDIR))|" \
	$(foreach name,VERSION VERSIONED LOADER_NAME SYSTEM_LIBS,-e 's|@$(name)@|$($(name))|') \
	packaging/$(1).in > "$(DESTDIR)$(LIBDIR)/$(2)/$(1)" && chmod 644 "$(DESTDIR)$(LIBDIR)/$(2)/$(1)"

# `make install` builds only if the last `make` is out of date. So it can run as another user, who has no cargo and may
# find other hosts.
SOURCES = Cargo.toml Cargo.lock build.rs cbindgen.toml Makefile packaging/system.mk $(shell find src include plugins -type f)
CARGO_PRODUCTS = $(BUILD)/contact $(BUILD)/$(SHARED)
$(BUILT_HOSTS): $(SOURCES) $(CARGO_PRODUCTS) $(if $(UNBUILT_HOSTS),always) | $(filter all plugins,$(MAKECMDGOALS))
	@$(MAKE) --no-print-directory all

# A product that is missing makes the build out of date.
$(CARGO_PRODUCTS):

install: install-plugins
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/contact"
	test -d "$(DESTDIR)$(PREFIX)" || install -d "$(DESTDIR)$(PREFIX)"
	install -m 755 "$(BUILD)/contact" "$(DESTDIR)$(BINDIR)/contact"
	install -m 644 include/contact.h include/contact.hpp "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 "$(ARCHIVE)" "$(DESTDIR)$(LIBDIR)/libcontact.a"
	install -m 755 "$(BUILD)/$(SHARED)" "$(DESTDIR)$(LIBDIR)/$(VERSIONED)"
	ln -sf $(VERSIONED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(SHARED)"
	$(call configured,contact.pc,pkgconfig)
	$(call configured,contact-config.cmake,cmake/contact)
	$(call configured,contact-config-version.cmake,cmake/contact)

bench: plugins
	$(PLUGIN_ENVIRONMENT) $(CARGO) bench --locked $(BENCH)

# The checker needs python-flint.
corpus: library
	$(PYTHON) "$(CORPUS)/check.py" --bin "$(BUILD)/contact" \
		$(foreach name,towers towers-bench towers-large slopes curves curves-bench zero uniform spellings reports readings suites cliffs everyday \
			function-fields function-fields-bench number-fields number-fields-bench,"$(CORPUS)/$(name).jsonl")

clean:
	$(CARGO) clean
