# Builds the plugins for the hosts that are found. HOSTS overrides the search, and the flags below where it looks.

# The prefix in which a program is installed, behind any symbolic links.
prefix_of = $(abspath $(dir $(or $(realpath $(shell command -v $(1) 2> /dev/null)),/usr/bin/$(1)))..)
has_header = $(shell $(CC) $(2) -include $(1) -E -x c /dev/null > /dev/null 2>&1 && echo yes)
singular_config = $(shell PKG_CONFIG_PATH="$(call prefix_of,Singular)/lib/pkgconfig:$$PKG_CONFIG_PATH" \
	pkg-config $(1) Singular 2> /dev/null)

# A host's headers are system headers, whose warnings are not ours. Naming /usr/include would reorder the compiler's own.
system = $(patsubst -I%,-isystem %,$(filter-out -I/usr/include,$(1)))
PARI_CFLAGS ?= -I$(call prefix_of,gp)/include
# The linker of macOS must see PARI's thread-local variables, and cannot leave them to the host.
PARI_LIBS ?= $(if $(filter Darwin,$(SYSTEM)),-L$(call prefix_of,gp)/lib -lpari)
SINGULAR_CFLAGS ?= $(call singular_config,--cflags)
FLINT_CFLAGS ?= $(shell pkg-config --cflags flint 2> /dev/null)
FLINT_LIBS ?= $(shell pkg-config --libs flint 2> /dev/null || echo -lflint) -lgmp

PLUGINS ?= $(BUILD)/plugins

# The file that lists the hosts of the last finished build. Those are installed, unless HOSTS names others.
BUILT_HOSTS = $(PLUGINS)/hosts
built_hosts = $(shell cat "$(BUILT_HOSTS)" 2> /dev/null)

ifeq ($(origin HOSTS),undefined)
HOSTS = $(eval HOSTS := $(if $(call has_header,flint/flint.h,$(FLINT_CFLAGS)),flint) \
	$(if $(call has_header,pari/pari.h,$(PARI_CFLAGS)),pari) $(if $(SINGULAR_CFLAGS),singular))$(HOSTS)
INSTALLED_HOSTS = $(built_hosts)
else
INSTALLED_HOSTS = $(HOSTS)
endif
UNBUILT_HOSTS = $(filter-out $(built_hosts),$(INSTALLED_HOSTS))

WARNINGS ?= -Wall -Wextra -Werror
PLUGIN_FLAGS = -O2 -fPIC $(MODULE_FLAGS) $(WARNINGS) -Iinclude
PLUGIN_LIBS = "$(ARCHIVE)" $(EMBEDDING_FLAGS)
COMMON = $(ARCHIVE) include/contact.h $(wildcard plugins/common/*.h) $(PLUGINS)/settings

# The hosts load a module by its whole name, which ends in .so on macOS too.
files_of_flint = contact_flint.h
files_of_pari = contact_gp.so contact_gp_loader.so contact.gp
files_of_singular = contact_module.so contact.lib
PLUGIN_FILES = $(foreach host,$(HOSTS),$(files_of_$(host)))
INSTALLED_FILES = $(foreach host,$(INSTALLED_HOSTS),$(files_of_$(host)))
PLUGIN_ENVIRONMENT = CONTACT_BUILD="$(abspath $(BUILD))" CONTACT_PLUGINS="$(abspath $(PLUGINS))" \
	FLINT_FLAGS="$(call system,$(FLINT_CFLAGS)) $(FLINT_LIBS)"

# Fills a template that will lie in the directory $(1).
located = sed -e 's|@DIRECTORY@|$(abspath $(1))|' -e 's|@VERSION@|$(VERSION)|'

.PHONY: plugins test-plugins install-plugins

plugins: library
	@mkdir -p "$(PLUGINS)"
	@rm -f "$(BUILT_HOSTS)"
	@$(if $(strip $(HOSTS)),$(MAKE) --silent --no-print-directory $(addprefix $(PLUGINS)/,$(PLUGIN_FILES)))
	@$(foreach host,flint pari singular,echo "$(host): $(if $(filter $(host),$(HOSTS)),built $(files_of_$(host)),left out, since its headers were not found)";)
	@echo $(HOSTS) > "$(BUILT_HOSTS)"

# CYPARI2_PYTHON and SAGE_PYTHON name a Python that has that host, and add its tests.
TEST_FILTERS = $(addsuffix ::,$(HOSTS) fronts) $(if $(CYPARI2_PYTHON),python::cypari2) $(if $(SAGE_PYTHON),python::sage)

test-plugins: plugins
	@test -n "$(strip $(HOSTS))" || { echo "no host was found"; exit 1; }
	$(PLUGIN_ENVIRONMENT) $(CARGO) test --locked --release --test plugins -- $(TEST_FILTERS)

install-plugins: $(BUILT_HOSTS)
	install -d "$(DESTDIR)$(PLUGINDIR)" "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 plugins/flint/contact_flint.h "$(DESTDIR)$(PLUGINDIR)"
	install -m 644 plugins/flint/contact_flint.h "$(DESTDIR)$(INCLUDEDIR)"
	$(foreach file,$(filter %.so,$(INSTALLED_FILES)),install -m 755 "$(PLUGINS)/$(file)" "$(DESTDIR)$(PLUGINDIR)" &&) true
	$(foreach file,$(filter %.gp %.lib,$(INSTALLED_FILES)),$(call located,$(PLUGINDIR)) "$(PLUGINS)/$(file).in" \
		> "$(DESTDIR)$(PLUGINDIR)/$(file)" && chmod 644 "$(DESTDIR)$(PLUGINDIR)/$(file)" &&) true

# It changes when a host does.
$(PLUGINS)/settings: always
	echo "$(PARI_CFLAGS) $(shell gp --version-short 2> /dev/null) $(SINGULAR_CFLAGS) $(call singular_config,--modversion)" > "$@.new"
	cmp -s "$@.new" "$@" && rm "$@.new" || mv "$@.new" "$@"

$(PLUGINS)/contact_flint.h: plugins/flint/contact_flint.h
	cp $< "$@"

# The functions of each host come from the table of operations.
$(addprefix $(PLUGINS)/,contact.gp.in contact_gp_functions.h contact.lib.in): $(BUILD)/examples/plugin_sources
	"$<" $(@F) > "$@"

$(PLUGINS)/contact_gp.so: plugins/pari/contact_gp.c $(wildcard plugins/pari/*.h) $(PLUGINS)/contact_gp_functions.h $(COMMON)
	$(CC) $(PLUGIN_FLAGS) -I"$(PLUGINS)" $(call system,$(PARI_CFLAGS)) $(CFLAGS) $< $(LDFLAGS) $(PARI_LIBS) $(PLUGIN_LIBS) -o "$@"

$(PLUGINS)/contact_gp_loader.so: plugins/pari/contact_gp_loader.c
	$(CC) $(PLUGIN_FLAGS) $(CFLAGS) $< $(LDFLAGS) $(filter -ldl,$(SYSTEM_LIBS)) -o "$@"

$(PLUGINS)/contact_module.so: plugins/singular/contact_module.cc $(wildcard plugins/singular/*.h) $(COMMON)
	$(CXX) -std=c++17 $(PLUGIN_FLAGS) -fvisibility-inlines-hidden -DDYNAMIC_VERSION $(call system,$(SINGULAR_CFLAGS)) \
		$(CXXFLAGS) $< $(LDFLAGS) $(PLUGIN_LIBS) -o "$@"

$(PLUGINS)/contact.gp: $(PLUGINS)/contact.gp.in always
	$(call located,$(PLUGINS)) $< > "$@"

$(PLUGINS)/contact.lib: $(PLUGINS)/contact.lib.in always
	$(call located,$(PLUGINS)) $< > "$@"
