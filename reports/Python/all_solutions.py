"""Statements about all solutions at once. No single case decides one, so they are read and left unknown."""

import functools

from .binding import FUNCTIONS, Scope, flattened
from .cases import CaseFrame
from .syntax import Node
from .terms import ALL_SOLUTIONS, OPAQUE, Term
from .truth import NoValue, Undecided

CYCLE_COUNTS = ("cycles", "stable_cycles", "unstable_cycles")
GLOBAL_PROPERTIES = ("dissipative", "permanent", "invariant", "globally_stable")


def bind_all_solutions(name: str, scope: Scope, *arguments: Node) -> Term:
    def refuse(frame: CaseFrame) -> None:
        failure = NoValue if name in CYCLE_COUNTS else Undecided
        raise failure(f"{name}() speaks of all solutions, and is not re-checked")

    uses = [use for argument in arguments for term in flattened(scope.bind(argument)) for use in term.uses]
    op = "call" if name in CYCLE_COUNTS else "predicate"
    return Term(op, data=refuse, uses=[ALL_SOLUTIONS, OPAQUE, *uses]).without_state()


FUNCTIONS.update({name: functools.partial(bind_all_solutions, name) for name in CYCLE_COUNTS + GLOBAL_PROPERTIES})
