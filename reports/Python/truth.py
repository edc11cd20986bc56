"""Truth in three values, and the ways in which an evaluation can end without one."""

from collections.abc import Iterable

Truth = bool | None


class Unknown(Exception):
    """This reading cannot tell, perhaps not even whether the expression is defined."""


class Undecided(Unknown):
    """The formula has a truth value in this case, but this reading cannot tell which."""


class NoValue(Unknown):
    """This reading has no value for a call whose arguments are defined. That alone leaves no case out."""


class Outside(Exception):
    """The case is not one that the claim speaks of."""


class Undefined(Outside):
    """An expression has no value."""


def both(truths: Iterable[Truth]) -> Truth:
    found = list(truths)
    return False if False in found else None if None in found else True


def negated(truth: Truth) -> Truth:
    return None if truth is None else not truth


def either(truths: Iterable[Truth]) -> Truth:
    return negated(both(negated(truth) for truth in truths))


class Budget:
    """A count of work. No clock takes part in an answer."""

    def __init__(self, task: str, limit: int) -> None:
        self.task, self.limit = task, limit
        # On the present task, and on all so far.
        self.spent = self.total = 0

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > self.limit:
            raise Unknown(f"{self.task} takes too much work")
        self.total += work
