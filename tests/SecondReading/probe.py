"""Evaluates a paper's claims about formulas and equilibria at cases of its own choosing, and prints JSON.

    probe.py PAPER.toml --seed S --cases N [--claims FILE_WITH_A_JSON_LIST_OF_IDS]

A claim with nothing that ranges has a single case.
"""

import argparse
import json
import pathlib
import random

import parts  # noqa: F401
from reading import long_run  # noqa: F401
from reading.claims import Reading, overall, shown
from reading.multivariate import ELIMINATION_WORK
from reading.paper import decode, read_paper
from reading.tower import EXACT_WORK
from reading.truth import Unknown
from steering import Steering

DRAWS_FOR_A_CASE = 40
WORK_FOR_DRAWING_A_CASE = 25_000
WORK_FOR_A_TEST = 60_000
WORK_FOR_A_STRATUM = 80_000


def find_case(reading, steering, draw, on_edge):
    """Draws until a case meets the hypotheses, moving on from the one that has met most of them."""
    best, last_work = None, ELIMINATION_WORK.total + EXACT_WORK.total + WORK_FOR_DRAWING_A_CASE
    for attempt in range(DRAWS_FOR_A_CASE if steering.ranging or steering.state else 1):
        near = best[0] if best and best[1].hypotheses_met and attempt % 8 else None
        plant = near is None or attempt % 2 == 0
        values = steering.steered(steering.drawn(draw, near), draw, on_edge and attempt < DRAWS_FOR_A_CASE / 2, plant)
        outcome = overall(reading.outcomes(values))
        if outcome.answer != "outside":
            return values, outcome
        if best is None or outcome.hypotheses_met >= best[1].hypotheses_met:
            best = values, outcome
        if ELIMINATION_WORK.total + EXACT_WORK.total > last_work:
            break
    return best


def probe(reading, seed, cases):
    claim = reading.claim
    draw, steering = random.Random(f"{seed} {claim.id}"), Steering(reading, simple=0.6, rational_only=False)
    result = {"id": claim.id, "for": "some" if claim.existential else "all"}
    result |= {"true": 0, "false": 0, "outside": 0, "unknown": 0, "false_cases": [], "unknown_because": []}
    for number in range(cases if steering.ranging or steering.state else 1):
        values, outcome = find_case(reading, steering, draw, on_edge=number % 3 > 0)
        result[outcome.answer] += 1
        if outcome.answer == "false":
            names = claim.model.parameters + claim.symbols + steering.state
            points = {point: site.state for point, site in outcome.case.chosen.items() if site}
            result["false_cases"].append({
                "values": {name: shown(values[name]) for name in names},
                "points": {point: {name: shown(x) for name, x in state.items()} for point, state in points.items()},
            })
        elif outcome.answer == "unknown" and outcome.reason not in result["unknown_because"]:
            result["unknown_because"].append(outcome.reason)
    return result


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("paper", type=pathlib.Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=3)
    parser.add_argument("--claims", type=pathlib.Path)
    options = parser.parse_args()

    EXACT_WORK.limit, ELIMINATION_WORK.limit = WORK_FOR_A_TEST, WORK_FOR_A_STRATUM
    claims = read_paper(decode(options.paper.read_bytes()))
    chosen = json.loads(decode(options.claims.read_bytes())) if options.claims else list(claims)
    if strangers := [name for name in chosen if name not in claims]:
        parser.error(f"the paper has no claim {', '.join(strangers)}")
    results, skipped = [], []
    for name in chosen:
        try:
            reading = Reading(claims[name])
        except Unknown as reason:
            skipped.append({"id": name, "reason": str(reason)})
            continue
        if reading.about_solutions or reading.about_all_solutions:
            skipped.append({"id": name, "reason": "it is about solutions"})
        else:
            results.append(probe(reading, options.seed, options.cases))
    print(json.dumps({"claims": results, "skipped": skipped}, indent=1))


if __name__ == "__main__":
    main()
