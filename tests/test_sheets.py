"""Under every standard, a sheet's numbers give its result on a calculator."""

import math
import re

import pytest

import ifc_aac

FUNCTIONS = {"min": min, "max": max, "exp": math.exp, "ln": math.log, "sqrt": math.sqrt, "abs": abs, "pi": math.pi}
SIGNS = {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "√": "sqrt", "π": "pi"}


def redone(numbers):
    """None for a look-up in a table, which is told in words."""
    for sign, operator in SIGNS.items():
        numbers = numbers.replace(sign, operator)
    numbers = re.sub(r"\|([^|]*)\|", r"abs(\1)", re.sub(r"sqrt([\d.]+)", r"sqrt(\1)", numbers))
    return eval(numbers, {}, FUNCTIONS) if set(re.findall(r"[^\W\d]{2,}", numbers)) <= set(FUNCTIONS) else None


@pytest.mark.parametrize(
    ("sample", "standards"),
    [
        *(("cottage-faulty", [standard]) for standard in ("sto-501", "nostroy-136", "dstu-202", "eurocode-6")),
        ("mixed", ["sto-501", "masonry-1974"]),
    ],
)
def test_every_worked_line_can_be_redone(samples, sample, standards):
    report = ifc_aac.check(samples / f"{sample}.ifc", standards=standards)
    steps = {step for check in report.checks for step in check.steps if step.numbers and step.value is not None}
    results = {step: result for step in steps if (result := redone(step.numbers)) is not None}
    assert len(results) > 100
    # Four figures in each number leave fewer in a difference of two.
    assert [step for step, result in results.items() if result != pytest.approx(step.value, 5e-3, 2e-4)] == []
