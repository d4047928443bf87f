# The names and the flags that depend on the operating system. Each system other than macOS is taken to be like Linux.
#
#   SHARED, SONAME, VERSIONED   the shared library, as the linker and the loader look for it, and as it is installed
#   LOADER_NAME                 the name of the shared library that a program records, which build.rs sets
#   ORIGIN                      the directory of a program, in its search path
#   SYSTEM_LIBS                 the libraries that the static library needs
#   MODULE_FLAGS                links a module, whose host supplies the undefined symbols
#   EMBEDDING_FLAGS             links the static library into a module, without its unused parts and exporting none of it
#   private_object              joins the archive $(1) into the object $(2), and hides what is not the C API
#   new_archive                 makes an archive with no dates in it

SYSTEM := $(shell uname -s)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

ifeq ($(SYSTEM),Darwin)

SHARED = libcontact.dylib
SONAME = libcontact.$(MAJOR).dylib
VERSIONED = libcontact.$(VERSION).dylib
LOADER_NAME = @rpath/$(SONAME)
ORIGIN = @loader_path
SYSTEM_LIBS =
MODULE_FLAGS = -bundle -Wl,-undefined,dynamic_lookup
EMBEDDING_FLAGS = -Wl,-dead_strip,-S,-unexported_symbol,'_contact_*',-unexported_symbol,_rust_eh_personality
# ld64 takes the members that the listed symbols need. Taking all would bring some that forbid -dead_strip. The tables for
# unwinding name Rust's personality routine, which it finds only if that stays global.
private_object = sed -n 's/^[A-Za-z][^(]*[ *]\(contact_[a-z0-9_]*\)(.*/_\1/p' include/contact.h > "$(2).symbols" && \
	$(CC) -r -nostdlib -Wl,-S,-exported_symbol,_rust_eh_personality,-exported_symbols_list,"$(2).symbols" "$(1)" -o "$(2)"
new_archive = ZERO_AR_DATE=1 $(AR) rcs

else

OBJCOPY ?= objcopy
SHARED = libcontact.so
SONAME = libcontact.so.$(MAJOR)
VERSIONED = libcontact.so.$(VERSION)
LOADER_NAME = $(SONAME)
ORIGIN = $$ORIGIN
SYSTEM_LIBS = -lutil -lrt -lpthread -lm -ldl
MODULE_FLAGS = -shared
EMBEDDING_FLAGS = -Wl,--exclude-libs,ALL,--gc-sections,--strip-debug,-z,nodelete -lpthread -lm -ldl
# Section groups are dissolved, since a linker would merge them with another Rust library's. Each function keeps its
# section, for --gc-sections.
private_object = $(LD) -r --force-group-allocation --whole-archive "$(1)" -o "$(2)" && \
	$(OBJCOPY) --wildcard --keep-global-symbol='contact_*' --strip-debug --remove-section='.llvm*' "$(2)"
new_archive = $(AR) rcsD

endif
