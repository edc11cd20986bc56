"""Prints groups of papers as JSON lines. Within a group, claims with the same id mean the same.

    restate.py --seed S --groups N
"""

import argparse
import json
import random
import re
from typing import NamedTuple

from toml_text import paper_text

CLAIMS_IN_A_GROUP = 6


class Web(NamedTuple):
    """Each point is, for all positive parameters, the only equilibrium with its species. R is a threshold."""

    rates: dict[str, str]
    points: dict[str, dict[str, str]]
    threshold: str
    parameters: list[str] = ["a", "b", "c"]


WEBS = [
    Web({"x": "c*x*(a - b - x)"}, {"P": {"x": "a - b"}}, "a/b"),
    Web({"x": "c*x*(a - b - x^2)"}, {"P": {"x": "sqrt(a - b)"}}, "a/b"),
    Web(
        {"x": "x*(1 - x/a - y)", "y": "y*(b*x - c)"},
        {"K": {"x": "a"}, "P": {"x": "c/b", "y": "1 - 1/R"}},
        "a*b/c",
    ),
    Web(
        {"x": "x*(1 - x/a) - x*y/(1 + x)", "y": "y*(b*x/(1 + x) - c)"},
        {"K": {"x": "a"}, "P": {"x": "c/(b - c)", "y": "(1 + c/(b - c))*(1 - c/(b - c)/a)"}},
        "a*b/(c*(1 + a))",
    ),
    Web(
        {"x": "a - b*x*y - x", "y": "b*x*y - c*y"},
        {"K": {"x": "a"}, "P": {"x": "a/R", "y": "(R - 1)/b"}},
        "a*b/c",
    ),
    Web(
        {"x": "x*(1 - x - a*y)", "y": "b*y*(1 - y/(c + x))"},
        {"K": {"y": "c"}, "P": {"x": "(1 - a*c)/(1 + a)", "y": "(1 + c)/(1 + a)"}},
        "1/(a*c)",
    ),
    Web({"x": "a - (b + c)*x + x^2*y", "y": "b*x - x^2*y"}, {"P": {"x": "a/c", "y": "b*c/a"}}, "b/(c + a^2/c^2)"),
    Web(
        {"x": "x*(a - x - y)", "y": "y*(x - b - z)", "z": "z*(y - c)"},
        {"K": {"x": "b", "y": "a - b"}, "P": {"x": "a - c", "y": "c", "z": "a - b - c"}},
        "a/(b + c)",
    ),
]


def draw_claim(draw, web, number):
    """TIME stands for the factor that turns a rate into the first paper's unit. c is never differentiated by."""
    point, x, p = draw.choice(list(web.points)), draw.choice(list(web.rates)), draw.choice("ab")
    relation, level = draw.choice(["<", "<=", ">", ">="]), draw.choice(["1", "1", "1", "2", "1/2"])
    size = len(web.rates)
    then = draw.choice([
        f"exists({point})", f"stable({point})", f"stable({point})", f"unstable({point})", f"saddle({point})",
        f"node({point})", f"count({point}) = 1", f"count() {relation} {draw.randint(1, 3)}",
        f"stable_dim({point}) = {draw.randint(0, size)}", f"{point}.{x} {relation} {draw.choice(['a', '1', 'b/c'])}",
        f"trace(jacobian({point}))*TIME {relation} {draw.choice(['0', '-1', '-c'])}",
        f"det(jacobian({point}))*TIME^{size} {relation} {draw.choice(['0', '0', 'c'])}",
        f"eigenvalue({point}, {draw.choice(['-1', '0', 'c*(R - 1)'])}/TIME)", f"along({x}, {point}, {p}) {relation} 0",
        f"rate({x})*TIME {relation} {draw.choice(['a*c', '0', f'a*{x}'])}",
        f"rate({' + '.join(f'{v} - {point}.{v}*ln({v})' for v in web.rates)}) <= 0",
        f"transcritical({point}, {p})", f"not fold({point}, {p})", f"hopf({point}, {p})",
        f"attracts({point})", f"limsup({x}) <= {draw.choice(['a', '1'])}",
    ])
    claim = {"id": f"c{number}", "then": then}
    if re.match("transcritical|hopf", then):
        claim[draw.choice(["given", "iff"])] = "R = 1"
    elif draw.random() < 0.7:
        claim[draw.choice(["given", "given", "iff"])] = f"R {relation} {level}"
    if "iff" not in claim and draw.random() < 0.1:
        claim["for"] = "some"
    return claim


def paper(web, claims, *, fixed=None, written_in=False, expanded=False, alive=False, order=None, unit=None, time=None):
    def restated(text):
        if expanded:
            text = re.sub(r"\bR\b", f"({web.threshold})", text)
        if written_in:
            text = re.sub(r"\bc\b", f"({fixed})", text)
        if unit:
            text = re.sub(r"\b(?:[A-Z]\.)?[xyz]\b", rf"(\g<0>/{unit})", text)
        return text.replace("TIME", f"(1/{time})") if time else re.sub(r"[*/]TIME(\^\d)?", "", text)

    def scaled(text, *factors):
        return "".join(f"{factor}*" for factor in factors if factor) + f"({text})" if any(factors) else text

    def point(formulas):
        if alive:
            return {"alive": list(formulas)}
        return [scaled(restated(formulas[name]), unit) if name in formulas else "0" for name in order or web.rates]

    model = {
        "equations": [f"{name}' = {scaled(restated(web.rates[name]), unit, time)}" for name in order or web.rates],
        "parameters": [name for name in web.parameters if name != "c" or not written_in],
        "points": {name: point(formulas) for name, formulas in web.points.items()},
        "define": {} if expanded else {"R": restated(web.threshold)},
    }
    at = {"c": fixed} if fixed and not written_in else {}
    formulas = ("given", "iff", "then")
    tables = [{key: restated(text) if key in formulas else text for key, text in claim.items()} for claim in claims]
    return paper_text(model, [table | {"at": at} for table in tables])


def variants(kind, draw, web):
    """The arguments of `paper` for each member of the group."""
    fixed, alive = draw.choice(["1", "1/2", "2", "0.3"]), draw.random() < 0.5
    return {
        "fixed": [{"fixed": fixed, "alive": alive}, {"fixed": fixed, "alive": alive, "written_in": True}],
        "definition": [{"alive": alive}, {"alive": alive, "expanded": True}],
        "point": [{}, {"alive": True}],
        "order": [{"alive": alive}, {"alive": alive, "order": list(web.rates)[::-1]}],
        "population-units": [{"alive": alive}, {"alive": alive, "unit": "1e7"}, {"alive": alive, "unit": "1e-7"}],
        "time-units": [{"alive": alive}, {"alive": alive, "time": "1e-6"}, {"alive": alive, "time": "1e6"}],
    }[kind]


KINDS = ["fixed", "definition", "point", "order", "population-units", "time-units"]


def groups(seed, count):
    for number in range(count):
        draw, kind = random.Random(f"{seed} {number}"), KINDS[number % len(KINDS)]
        web = draw.choice([web for web in WEBS if kind != "order" or len(web.rates) > 1])
        claims = [draw_claim(draw, web, k) for k in range(CLAIMS_IN_A_GROUP)]
        yield {"kind": kind, "papers": [paper(web, claims, **options) for options in variants(kind, draw, web)]}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--groups", type=int, default=len(KINDS))
    options = parser.parse_args()
    for group in groups(options.seed, options.groups):
        print(json.dumps(group))


if __name__ == "__main__":
    main()
