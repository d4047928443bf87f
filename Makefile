CARGO ?= cargo
PYTHON ?= python3
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
BUILD ?= $(or $(CARGO_TARGET_DIR),target)/release
CORPUS ?= ../shared/corpus

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
SONAME := libcontact.so.$(firstword $(subst ., ,$(VERSION)))

.PHONY: all example test lint header install bench corpus clean

all:
	$(CARGO) build --release --locked
	@ln -sf libcontact.so "$(BUILD)/$(SONAME)"

example: all
	for name in example_4_6 branch_tower; do $(CC) -std=c99 -Iinclude c-examples/$$name.c -o "$(BUILD)/$$name" \
		-L"$(BUILD)" -Wl,-rpath,'$$ORIGIN' -lcontact && "$(BUILD)/$$name" || exit 1; done

test:
	$(CARGO) test --locked --lib --no-default-features --features capi
	$(CARGO) test --locked --release --test suite
	$(CARGO) test --locked --release --doc

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets --all-features -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --locked --no-deps --lib

# build.rs writes the header into a directory that only cargo can name.
header:
	cp "$$($(CARGO) check --lib --message-format=json-render-diagnostics | \
		sed -n 's|.*"out_dir":"\([^"]*/libcontact-[0-9a-f]*/out\)".*|\1|p')/contact.h" include/contact.h

install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 755 "$(BUILD)/contact" "$(DESTDIR)$(BINDIR)/contact"
	install -m 644 include/contact.h "$(DESTDIR)$(INCLUDEDIR)/contact.h"
	install -m 644 "$(BUILD)/libcontact.a" "$(DESTDIR)$(LIBDIR)/libcontact.a"
	install -m 755 "$(BUILD)/libcontact.so" "$(DESTDIR)$(LIBDIR)/libcontact.so.$(VERSION)"
	ln -sf libcontact.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libcontact.so"
	sed -e 's|@PREFIX@|$(abspath $(PREFIX))|' -e 's|@LIBDIR@|$(abspath $(LIBDIR))|' \
		-e 's|@INCLUDEDIR@|$(abspath $(INCLUDEDIR))|' -e 's|@VERSION@|$(VERSION)|' \
		contact.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/contact.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/contact.pc"

bench:
	$(CARGO) bench --locked --features internals

# The checker needs python-flint.
corpus: all
	$(PYTHON) "$(CORPUS)/check.py" --bin "$(BUILD)/contact" "$(CORPUS)/towers.jsonl" "$(CORPUS)/towers-bench.jsonl" \
		"$(CORPUS)/slopes.jsonl"
	$(PYTHON) "$(CORPUS)/check.py" --bin "$(BUILD)/contact" --only '^(?!report-is-zero)' "$(CORPUS)/curves.jsonl" \
		"$(CORPUS)/curves-bench.jsonl" "$(CORPUS)/reports.jsonl"

clean:
	$(CARGO) clean
