"""The command line of the stand-alone script."""

import random
import re
import signal
import sys
from fractions import Fraction
from typing import Any

from mpmath import mp

from . import long_run
from .claims import Outcome, Reading, Values, overall
from .multivariate import ELIMINATION_WORK
from .paper import Claim, rational, read_paper
from .reals import Number, Real, around
from .syntax import Malformed
from .tower import EXACT_WORK
from .truth import Truth, Unknown, either, negated

SECONDS_FOR_A_CLAIM = 300
FEWEST_ROUNDED_DIGITS = 25
STARTS_TRIED = 4
WORK_FOR_A_WITNESS = 100_000_000
LABELS = {True: "CONFIRMED", False: "NOT CONFIRMED", None: "NOT RE-CHECKED"}
Witness = dict[str, dict[str, Any]]


def stored(text: str) -> Number:
    """A long decimal stands for an irrational number. Anything else is exact."""
    if "." in text and len(re.sub(r"[eE].*|\D", "", text).lstrip("0")) >= FEWEST_ROUNDED_DIGITS:
        return around(mp.mpf(text), 1e-28)
    return rational(text)


def stored_values(texts: dict[str, str], fixed: dict[str, Fraction] | None = None) -> Values:
    exact_too = {name for name, text in texts.items() if name in (fixed or {}) and rational(text) == fixed[name]}
    return {name: rational(text) if name in exact_too else stored(text) for name, text in texts.items()}


def report(outcome: Outcome, lines: list[str]) -> None:
    lines += outcome.lines
    if outcome.answer == "outside":
        lines.append(f"the case is outside the claim: {outcome.reason}")
    elif outcome.answer == "unknown" and outcome.reason:
        lines.append(outcome.reason)


def check_counterexample(reading: Reading, witness: Witness, lines: list[str]) -> Truth:
    claim = reading.claim
    # A case leaves out a variable on which nothing depends; any admissible value serves for it.
    values = {name: Fraction(1) for name in claim.face if claim.domains[name].holds(1)}
    values |= stored_values(witness["parameters"], claim.fixed) | stored_values(witness["state"])
    points = {name: stored_values(coordinates) for name, coordinates in witness["points"].items()}
    start = claim.start | stored_values(witness["start"], claim.start)
    if reading.about_all_solutions and not reading.about_solutions:
        # Such a start is no part of the case, and it may lie on the boundary.
        start = {}
    outcome = overall(reading.outcomes(values, points, start, explain=True))
    report(outcome, lines)
    return None if outcome.answer == "unknown" else outcome.answer == "false"


def check_no_example(reading: Reading, witness: Witness | None, lines: list[str]) -> Truth:
    """With every parameter fixed, no start of this script's own choosing may give an example."""
    claim = reading.claim
    ranging = [name for name in claim.model.parameters + claim.symbols if name not in claim.fixed]
    if ranging or any(kind == "variable" for kind, _ in reading.uses):
        raise Unknown("that no case exists needs a proof, which one case cannot replace")
    free = [name for name in claim.face if name not in claim.start and reading.about_solutions]
    draw, examples = random.Random(1), []
    for attempt in range(STARTS_TRIED if free else 1):
        start = claim.start | {name: Fraction(round(10 ** draw.uniform(2, 3.5)), 1000) for name in free}
        if attempt == 0 and witness:
            start |= {name: rational(text) for name, text in witness["start"].items()}
        if reading.about_solutions:
            lines.append("from " + ", ".join(f"{name} = {value}" for name, value in start.items()))
        for outcome in reading.outcomes({}, start=start, explain=True):
            report(outcome, lines)
            missed = outcome.absent or not free or outcome.reason == "a hypothesis is false"
            examples.append({"true": True, "false": False, "outside": False if missed else None}.get(outcome.answer))
    return negated(either(examples))


def check(claim: Claim, witness: Witness | None, lines: list[str]) -> Truth:
    overlaps = Real.overlaps_taken_as_equal
    try:
        if claim.existential:
            return check_no_example(Reading(claim), witness, lines)
        if not witness:
            raise Unknown("the audit gives an argument here and no single case")
        return check_counterexample(Reading(claim), witness, lines)
    except (Unknown, Malformed, TimeoutError) as reason:
        lines.append(str(reason))
        return None
    finally:
        if Real.overlaps_taken_as_equal > overlaps:
            lines.append("rounded numbers that agree to their digits were taken as equal")


def give_up(*_: object) -> None:
    raise TimeoutError(f"it took more than {SECONDS_FOR_A_CLAIM} seconds")


def main(title: str, paper: str, failures: list[dict[str, Any]], chosen: list[str]) -> int:
    sys.stdout.reconfigure(errors="backslashreplace")
    strangers = set(chosen) - {failure["id"] for failure in failures}
    if strangers:
        print("There is no failing claim", ", ".join(sorted(strangers)), file=sys.stderr)
        return 2

    print(title)
    EXACT_WORK.limit = ELIMINATION_WORK.limit = WORK_FOR_A_WITNESS
    claims, results = read_paper(paper), []
    for failure in failures:
        if not chosen or failure["id"] in chosen:
            if hasattr(signal, "SIGALRM"):
                signal.signal(signal.SIGALRM, give_up)
                signal.alarm(SECONDS_FOR_A_CLAIM)
            lines: list[str] = []
            results.append(check(claims[failure["id"]], failure["case"], lines))
            print(f"\n{LABELS[results[-1]]}  {failure['id']}  ({failure['where']})", *lines, sep="\n    ", flush=True)
    print("\n" + ", ".join(f"{results.count(result)} {label.lower()}" for result, label in LABELS.items()))
    return 1 if False in results else 0
