# The Python package: its wheel, its tests and its linters. Each environment is made once, under the build.

PYTHON_BUILD = $(abspath $(BUILD))/python
PYTHON_TOOLS = $(PYTHON_BUILD)/tools
PYTHON_TESTS = $(abspath plugins/python/tests)

test-python test-sage bench-sage: export PYTHONDONTWRITEBYTECODE = 1

.PHONY: wheel test-python test-sage lint-python bench-sage

$(PYTHON_TOOLS)/ready: plugins/python/python.mk
	$(PYTHON) -m venv --clear "$(PYTHON_TOOLS)"
	"$(PYTHON_TOOLS)/bin/pip" install --quiet build hatchling cffi types-cffi 'ruff==0.17.*' 'mypy==2.5.*'
	touch "$@"

# The wheel is made from the source package, and carries the library of this build.
wheel: library $(PYTHON_TOOLS)/ready
	rm -f "$(PYTHON_BUILD)"/*.whl "$(PYTHON_BUILD)"/*.tar.gz
	strip -x -o "$(PYTHON_BUILD)/stripped" "$(BUILD)/$(SHARED)"
	LIBCONTACT_LIBRARY="$(PYTHON_BUILD)/stripped" "$(PYTHON_TOOLS)/bin/python" -m build --no-isolation --outdir "$(PYTHON_BUILD)"

# The first run has no optional system, and starts outside the checkout.
test-python: wheel
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; cd "$$scratch"; \
	$(PYTHON) -m venv venv; \
	venv/bin/pip install --quiet "$(PYTHON_BUILD)"/*.whl pytest; \
	venv/bin/pytest -q -p no:cacheprovider "$(PYTHON_TESTS)/alone"; \
	venv/bin/pip install --quiet sympy python-flint; \
	venv/bin/pytest -q -p no:cacheprovider "$(PYTHON_TESTS)/with_systems"

# Installs the wheel beside Sage, and not into it.
in_sage = set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(SAGE_PYTHON) -m pip install --quiet --target "$$scratch" --no-deps "$(PYTHON_BUILD)"/*.whl; \
	PYTHONPATH="$$scratch" $(SAGE_PYTHON) $(1)

test-sage: wheel
	$(if $(SAGE_PYTHON),,$(error name Sage's Python in SAGE_PYTHON))
	$(call in_sage,-m pytest -q -p no:cacheprovider "$(PYTHON_TESTS)/in_sage")

bench-sage: wheel
	$(if $(SAGE_PYTHON),,$(error name Sage's Python in SAGE_PYTHON))
	$(call in_sage,benches/from_sage.py)

lint-python: $(PYTHON_TOOLS)/ready
	"$(PYTHON_TOOLS)/bin/ruff" check --no-cache .
	"$(PYTHON_TOOLS)/bin/ruff" format --no-cache --check .
	"$(PYTHON_TOOLS)/bin/mypy" --strict --cache-dir "$(PYTHON_BUILD)/mypy"
