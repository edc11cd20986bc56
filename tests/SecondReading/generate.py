"""Prints random papers as JSON lines, each with this reading's answers at some cases of its claims.

    generate.py --seed S --claims N

A smaller N gives the first claims of a larger one.
"""

import argparse
import itertools
import json
import random
import re
from fractions import Fraction

import parts  # noqa: F401
from families import FAMILIES
from grammar import Grammar
from reading.cases import numerical_eigenvalues
from reading.claims import Reading, overall
from reading.multivariate import ELIMINATION_WORK
from reading.paper import Claim, Model
from reading.reals import Real, middle
from reading.tower import EXACT_WORK
from reading.truth import Outside, Unknown
from steering import AT_A_PAIR, AT_A_ZERO, Steering
from toml_text import paper_text

CLAIMS_IN_A_PAPER = 6
CASES_OF_A_CLAIM = 4
DRAWS_FOR_A_CASE = 3
SHARE_OF_EMPTY_CLAIMS_KEPT = 0.15
WORK_FOR_A_TEST = 20_000
WORK_FOR_A_STRATUM = 20_000
ODD_NAMES = {"a": ["lambda", "E", "α", "or_"], "b": ["e", "β", "I", "t"], "c": ["pi", "gamma", "w_1"], "x": ["N", "S"]}


def draw_model(draw, make, themes):
    table = make(draw)
    parameter = draw.choice(table["parameters"])
    table["define"] = {"m": draw.choice([parameter, f"2*{parameter}", f"{parameter} - 1"])}
    if "shadow" in themes or draw.random() < 0.2:
        table["assume"] = [draw.choice(["m < 10", "m != 1", "m <= 3", "m > -5"])]
    if draw.random() < 0.2:
        head, rate = table["equations"][0].split(" = ")
        table["define"]["d"], table["equations"][0] = rate, f"{head} = d"
    return table


def renamed(value, names):
    if isinstance(value, dict):
        return {names.get(key, key): renamed(item, names) for key, item in value.items()}
    if isinstance(value, list):
        return [renamed(item, names) for item in value]
    return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), value)


def printed_spectrum(point, table, model, values, draw):
    """The eigenvalues at these values in decimals, in any order, at times with one part a little out."""
    trial = {key: table[key] for key in ("id", "symbols", "on", "domain")} | {"then": f"stable({point})"}
    case = overall(Reading(Claim(trial, {"": model})).outcomes(values)).case
    try:
        jacobian = case.existing(point).jacobian if case else None
    except (Outside, Unknown):
        jacobian = None
    size = len(table["on"] or model.variables)
    roots = numerical_eigenvalues([[middle(x) for x in row] for row in jacobian]) if jacobian else [-1] * size
    parts = [[float(z.real), float(z.imag)] for z in roots]
    decimals = draw.choice((0, 1, 1, 2, 3))
    draw.choice(parts)[draw.choice((0, 0, 1))] += draw.choice((0, 0, 1, -1, 2)) / 10**decimals
    draw.shuffle(parts)
    entries = []
    for x, y in parts:
        real, imaginary = f"{x:.{decimals}f}", f"{y:+.{decimals}f}i"
        entries.append(real if abs(y) < 1e-9 else imaginary.lstrip("+") if abs(x) < 1e-9 else real + imaginary)
    return f"eigenvalues({point}) ~ [{', '.join(entries)}]"


def calibrated(text, table, model, values, draw):
    """Replaces each ? by the value of the other side at these values, exactly or as printed decimals."""
    text = re.sub(r"eigenvalues\((\w+)\) ~ \?", lambda at: printed_spectrum(at[1], table, model, values, draw), text)
    while found := re.search(r"(\S+) \?", text):
        trial = {key: table[key] for key in ("id", "symbols", "on", "domain") if key in table}
        trial["define"] = {name: body for name, body in table["define"].items() if "?" not in body}
        trial["then"] = text[: found.start()] + "= 0.123" + text[found.end() :].replace("?", "1")
        case = overall(Reading(Claim(trial, {"": model})).outcomes(values)).case
        x = next((left for _, left, right in (case.sides if case else ()) if right == Fraction("0.123")), Fraction(1))
        if not abs(middle(x)) < 10**6:
            x = Fraction(1)
        if found[1] == "~" or type(x) is Real or x.denominator > 10**6:
            decimals = draw.choice((1, 2, 3))
            number = f"{float(middle(x)) + draw.choice((0, 0, 1, -1, 2)) / 10**decimals:.{decimals}f}"
        else:
            number = str(x)
        text = text[: found.end() - 1] + number + text[found.end() :]
    return text


def answer_at(reading, values):
    outcomes = reading.outcomes(values)
    answer = overall(outcomes).answer
    return "inside" if answer == "unknown" and any(outcome.inside for outcome in outcomes) else answer


def draw_claim(draw, model, themes, name, shared):
    """The claim's table and its cases. `shared` holds parameter values whose equilibria may be known already."""
    face = model.variables
    if len(face) > 1 and draw.random() < 0.15:
        face = face[: draw.randint(1, len(face) - 1)] if draw.random() < 0.8 else face[1:]
    symbols = ["s"] * (draw.random() < 0.15)
    table = {"id": name, "symbols": symbols, "on": face if face != model.variables else []}
    table |= Grammar(draw, model, face, symbols, themes).claim()

    blank = Claim(table | {"then": "0 < 1", "given": [], "iff": []}, {"": model})
    first = Steering(Reading(blank), simple=0.9, rational_only=True).drawn(draw)
    for key in ("given", "iff", "then"):
        table[key] = [calibrated(text, table, model, first, draw) for text in table.get(key, [])]
    if "F" in table["define"]:
        table["define"]["F"] = calibrated(table["define"]["F"], table, model, first, draw)

    reading = Reading(Claim(table, {"": model}))
    steering = Steering(reading, simple=0.9, rational_only=True)
    thin = bool(re.search(rf"{AT_A_ZERO}|{AT_A_PAIR}|eigenvalue(?!s\(\w+\) ~)", str(table["then"])))
    if draw.random() < (0.75 if thin else 0.3):
        first = steering.steered(first, draw, on_edge=thin or draw.random() < 0.7, plant=False)
        fixed = steering.ranging if thin or draw.random() < 0.5 else [draw.choice(steering.ranging)]
        table["at"] = {name: str(first[name]) for name in fixed}
        reading.claim.fixed = {name: first[name] for name in fixed}
        steering.ranging = [name for name in steering.ranging if name not in fixed]

    cases = {}
    for number in range(CASES_OF_A_CLAIM + 1 if steering.ranging or steering.state else 1):
        for _ in range(DRAWS_FOR_A_CASE):
            values = first if number == 0 else steering.drawn(draw)
            if number == 1 and shared:
                known = draw.choice(shared)
                values |= {p: x for p, x in known.items() if p in steering.ranging and steering.domains[p].holds(x)}
            values = steering.steered(values, draw, on_edge=number > 1, plant=number == 2)
            answer = answer_at(reading, values)
            if answer != "outside" or number in (0, 3):
                break
        cases[tuple(values.items())] = answer
        if answer == "true":
            shared.append({p: values[p] for p in model.parameters})
    return table, [(dict(values), answer) for values, answer in cases.items()]


def papers(seed, claims):
    EXACT_WORK.limit, ELIMINATION_WORK.limit = WORK_FOR_A_TEST, WORK_FOR_A_STRATUM
    for number in itertools.takewhile(lambda k: k * CLAIMS_IN_A_PAPER < claims, itertools.count()):
        draw = random.Random(f"{seed} {number}")
        make, themes = FAMILIES[(seed + number) % len(FAMILIES)]
        table = draw_model(draw, make, themes)
        names = {name: draw.choice(odd) for name, odd in ODD_NAMES.items() if draw.random() < 0.15}
        model, shared, tables, cases = Model(table), [], [], []
        for k in range(number * CLAIMS_IN_A_PAPER, min(claims, (number + 1) * CLAIMS_IN_A_PAPER)):
            claim, answers = draw_claim(draw, model, themes, f"c{k}", shared)
            while all(answer == "outside" for _, answer in answers) and draw.random() > SHARE_OF_EMPTY_CLAIMS_KEPT:
                claim, answers = draw_claim(draw, model, themes, f"c{k}", shared)
            tables.append(claim)
            for values, answer in answers:
                texts = {names.get(name, name): str(x) for name, x in values.items()}
                cases.append({"claim": claim["id"], "values": texts, "answer": answer})
        yield {"paper": paper_text(renamed(table, names), renamed(tables, names)), "cases": cases}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--claims", type=int, default=100)
    options = parser.parse_args()
    for paper in papers(options.seed, options.claims):
        print(json.dumps(paper))


if __name__ == "__main__":
    main()
