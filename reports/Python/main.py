

# ---- Checking

SECONDS_FOR_A_CLAIM = 300


def check_admissible(case):
    claim, values = case.claim, case.case
    for key, fixed in (("parameters", claim["at"]), ("start", claim["start"])):
        for name, text in fixed.items():
            if name in values[key] and sp.Rational(values[key][name]) != sp.Rational(text):
                raise Outside(f"the claim fixes {name} = {text}")
    for key, fixed in (("parameters", claim["at"]), ("state", {}), ("start", claim["start"])):
        for name, text in values[key].items():
            absent = name in case.names and name not in case.face
            if name not in fixed and not absent and not in_domain(stored(text), case.domain(name)):
                raise Outside(f"{name} = {text} is not in {case.domain(name)}")


def evaluate(claim, values, lines):
    """The truth of the hypotheses, and of the rest of the claim, at one case."""
    case = CaseWithSolution(claim, values)
    check_admissible(case)
    truths = {}
    for part, formulas in (("given", case.model["assume"] + claim["given"]), ("iff", claim["iff"]), ("then", claim["then"])):
        found = []
        for text in formulas:
            try:
                truth, details = case.evaluate(text)
            except Missing as missing:
                # A conclusion that asserts a point is false without it. Anywhere else the point is taken for granted.
                name = str(missing).split()[0]
                if part != "then" or not any(f"exists({name})" in case.definitions.get(other, other) for other in formulas):
                    raise
                truth, details = False, [str(missing)]
            found.append(truth)
            lines.append(f"{part} {text if len(text) < 100 else text[:96] + ' ...'}: {'unknown' if truth is None else str(truth).lower()}")
            lines.extend("    " + detail for detail in details)
        truths[part] = both(found)
    if claim["iff"]:
        return truths["given"], None if None in (truths["iff"], truths["then"]) else truths["iff"] == truths["then"]
    return truths["given"], truths["then"]


def check_counterexample(claim, lines):
    given, then = evaluate(claim, claim["case"], lines)
    return both([given, negated(then)])


def check_no_example(claim, lines):
    """With every parameter fixed, no start of this script's own choosing may give an example."""
    model = MODELS[claim["model"]]
    if any(name not in claim["at"] for name in model["parameters"] + claim["symbols"]):
        raise Unknown("that no case exists needs a proof, which one case cannot replace")
    draw, outcomes = random.Random(1), []
    for attempt in range(1 if len(claim["start"]) == len(claim["on"] or model["equations"]) else 4):
        start = {name: claim["start"].get(name, f"{round(10 ** draw.uniform(2, 3.5))}/1000") for name in claim["on"] or model["equations"]}
        if attempt == 0 and claim["case"]:
            start.update(claim["case"]["start"])
        lines.append("from " + ", ".join(f"{name} = {text}" for name, text in start.items()))
        try:
            outcomes.append(both(evaluate(claim, {"parameters": claim["at"], "state": {}, "start": start, "points": {}}, lines)))
        except Missing as missing:
            lines.append(str(missing))
            outcomes.append(False)
        except Outside as reason:
            lines.append(str(reason))
            outcomes.append(None)
    return negated(either(outcomes))


def check(claim, lines):
    try:
        if claim["for"] == "some":
            return check_no_example(claim, lines)
        if not claim["case"]:
            raise Unknown("the audit gives an argument here and no single case")
        return check_counterexample(claim, lines)
    except Outside as reason:
        lines.append(f"the case is outside the claim: {reason}")
        return False
    except (Unknown, TimeoutError, sp.polys.polyerrors.BasePolynomialError) as reason:
        lines.append(str(reason))
        return None


def give_up(*_):
    raise TimeoutError(f"it took more than {SECONDS_FOR_A_CLAIM} seconds")


def main(chosen):
    sys.stdout.reconfigure(errors="backslashreplace")
    strangers = set(chosen) - {claim["id"] for claim in CLAIMS}
    if strangers:
        print("There is no failing claim", ", ".join(sorted(strangers)), file=sys.stderr)
        return 2

    print(TITLE)
    labels = {True: "CONFIRMED", False: "NOT CONFIRMED", None: "NOT RE-CHECKED"}
    outcomes = []
    for claim in CLAIMS:
        if not chosen or claim["id"] in chosen:
            if hasattr(signal, "SIGALRM"):
                signal.signal(signal.SIGALRM, give_up)
                signal.alarm(SECONDS_FOR_A_CLAIM)
            lines = []
            outcomes.append(check(claim, lines))
            print(f"\n{labels[outcomes[-1]]}  {claim['id']}  ({claim['where']})", *lines, sep="\n    ", flush=True)
    print("\n" + ", ".join(f"{outcomes.count(outcome)} {label.lower()}" for outcome, label in labels.items()))
    return 1 if False in outcomes else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
