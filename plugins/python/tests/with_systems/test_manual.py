"""The examples of the manual."""

import pytest
from support import ROOT, run_examples

PAGES = [path for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")] if "```pycon" in path.read_text("utf-8")]


@pytest.mark.parametrize("page", [str(path.relative_to(ROOT)) for path in PAGES])
def test_the_examples_are_true(page):
    assert run_examples(page, "pycon", ">>> ") > 0


def test_the_page_for_python_is_among_them():
    assert ROOT / "docs/python.md" in PAGES
