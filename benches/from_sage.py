"""Times the Python package beside Sage's own function fields, from Sage's objects to Sage's objects.

Each job starts from a function field that has computed nothing. The Riemann-Roch space is that of a multiple of the
poles of x, which each side finds itself. Our time includes reading the field, and making each element of a basis in it.
"""

import itertools
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import libcontact

sys.path.insert(0, str(Path(__file__).parents[1] / "plugins/python/tests/in_sage"))
from function_fields import CURVES, function_field

ROUNDS = 3
MULTIPLE = 5

Job = Callable[[Any], object]

# Sage's way and ours.
JOBS: dict[str, tuple[Job, Job]] = {
    "genus": (lambda field: field.genus(), lambda field: libcontact.Curve(field).genus()),
    "maximal order": (
        lambda field: field.maximal_order().basis(),
        lambda field: libcontact.Curve(field).integral_basis(),
    ),
    "Riemann-Roch space": (
        lambda field: (MULTIPLE * field(field.base_field().gen()).divisor_of_poles()).basis_function_space(),
        lambda field: list(libcontact.Curve(field).riemann_roch(f"{MULTIPLE}*poles({field.base_field().gen()})")),
    ),
}

NAMES = (f"x_{number}" for number in itertools.count())


def seconds(job: Job, curve: tuple[Any, str]) -> float:
    """The CPU time of a job on a new copy of a function field."""
    field = function_field(*curve, next(NAMES))
    start = time.process_time()
    job(field)
    return time.process_time() - start


def main() -> None:
    print("| job | Sage's median, ms | ours, ms | geometric mean of the ratios | least | largest |")
    print("|---|---|---|---|---|---|")
    for name, sides in JOBS.items():
        rounds = [[[seconds(job, curve) for job in sides] for _ in range(ROUNDS)] for curve in CURVES]
        best = [[min(times) for times in zip(*of_curve, strict=True)] for of_curve in rounds]
        ratios = [theirs / ours for theirs, ours in best]
        medians = [f"{1000 * statistics.median(times):.2f}" for times in zip(*best, strict=True)]
        summary = [f"{ratio:.1f}" for ratio in (statistics.geometric_mean(ratios), min(ratios), max(ratios))]
        print(f"| {' | '.join([name, *medians, *summary])} |", flush=True)


main()
