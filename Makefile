CARGO ?= cargo
PYTHON ?= python3
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
PLUGINDIR ?= $(PREFIX)/share/contact
BUILD ?= $(or $(CARGO_TARGET_DIR),target)/release
BENCH ?= --features internals
CORPUS ?= ../shared/corpus

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
SONAME := libcontact.so.$(firstword $(subst ., ,$(VERSION)))
ARCHIVE = $(BUILD)/private/libcontact.a

.PHONY: all library example test lint package header install bench corpus clean always
.DELETE_ON_ERROR:

all: plugins

# The libraries and the command. Each `cargo build` puts its own archive back in place of the private one.
library:
	$(CARGO) build --release --locked --lib --bins --example plugin_sources
	@ln -sf libcontact.so "$(BUILD)/$(SONAME)"
	@$(MAKE) --silent --no-print-directory $(ARCHIVE)
	@ln -f "$(ARCHIVE)" "$(BUILD)/libcontact.a"

# Cargo's archive exports Rust's runtime, which collides with that of any other Rust library. This one holds a single
# object in which only the C API is global. Section groups are dissolved, since a linker would merge them with the other
# library's. Each function keeps its section, for --gc-sections.
$(ARCHIVE): $(BUILD)/libcontact.a
	mkdir -p "$(@D)"
	$(LD) -r --force-group-allocation --whole-archive "$<" -o "$(@D)/contact.o"
	$(OBJCOPY) --wildcard --keep-global-symbol='contact_*' --strip-debug --remove-section='.llvm*' "$(@D)/contact.o"
	rm -f "$@"
	$(AR) rcsD "$@" "$(@D)/contact.o"
	rm "$(@D)/contact.o"

include plugins/hosts.mk

example: library
	for name in example_4_6 branch_tower; do $(CC) -std=c99 -Iinclude c-examples/$$name.c -o "$(BUILD)/$$name" \
		-L"$(BUILD)" -Wl,-rpath,'$$ORIGIN' -lcontact && "$(BUILD)/$$name" || exit 1; done

test:
	$(CARGO) test --locked --lib --no-default-features --features capi
	$(CARGO) test --locked --release --test suite
	$(CARGO) test --locked --release --doc

lint:
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --target-dir "$(BUILD)/.." -- -D warnings
	$(CARGO) clippy --locked --all-targets --all-features -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --locked --no-deps --lib

# The packaged sources alone must compile. Checking them is far quicker than the build of `cargo package`.
package:
	$(CARGO) package --locked --no-verify --allow-dirty --quiet
	rm -rf "$(BUILD)/../package/libcontact-$(VERSION)"
	cd "$(BUILD)/../package" && tar -xzf libcontact-$(VERSION).crate && cd libcontact-$(VERSION) && \
		$(CARGO) check --locked --target-dir ../..

# build.rs writes the header into a directory that only cargo can name.
header:
	cp "$$($(CARGO) check --lib --message-format=json-render-diagnostics | \
		sed -n 's|.*"out_dir":"\([^"]*/libcontact-[0-9a-f]*/out\)".*|\1|p')/contact.h" include/contact.h

# The path from LIBDIR to a directory. The installed files name no other, so that a staged or moved prefix serves too.
from_libdir = $(shell realpath --canonicalize-missing --relative-to="$(DESTDIR)$(LIBDIR)" "$(DESTDIR)$(1)")

# Fills a template of packaging/, and installs it in a directory under LIBDIR.
configured = sed -e 's|@LIBDIR_TO_PREFIX@|$(call from_libdir,$(PREFIX))|' \
	-e 's|@LIBDIR_TO_INCLUDEDIR@|$(call from_libdir,$(INCLUDEDIR))|' \
	-e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|' \
	packaging/$(1).in > "$(DESTDIR)$(LIBDIR)/$(2)/$(1)" && chmod 644 "$(DESTDIR)$(LIBDIR)/$(2)/$(1)"

# `make install` builds only if the last `make` is out of date. So it can run as another user, who has no cargo and may
# find other hosts.
SOURCES = Cargo.toml Cargo.lock build.rs cbindgen.toml Makefile $(shell find src include plugins -type f)
CARGO_PRODUCTS = $(BUILD)/contact $(BUILD)/libcontact.so
$(BUILT_HOSTS): $(SOURCES) $(CARGO_PRODUCTS) $(if $(UNBUILT_HOSTS),always) | $(filter all plugins,$(MAKECMDGOALS))
	@$(MAKE) --no-print-directory all

# A product that is missing makes the build out of date.
$(CARGO_PRODUCTS):

install: install-plugins
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/contact"
	install -m 755 "$(BUILD)/contact" "$(DESTDIR)$(BINDIR)/contact"
	install -m 644 include/contact.h include/contact.hpp "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 "$(ARCHIVE)" "$(DESTDIR)$(LIBDIR)/libcontact.a"
	install -m 755 "$(BUILD)/libcontact.so" "$(DESTDIR)$(LIBDIR)/libcontact.so.$(VERSION)"
	ln -sf libcontact.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libcontact.so"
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
