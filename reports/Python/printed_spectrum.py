"""Whether printed numbers match the eigenvalues of a matrix, one to one."""

from fractions import Fraction
from typing import NamedTuple

from .binding import Scope
from .cases import numerical_eigenvalues
from .elementary import radical
from .reals import Number, around, middle, sign
from .syntax import Node
from .system import Site
from .truth import Unknown
from .univariate import Coefficients, differentiated, long_division, real_roots, sturm_chain

# At 100 digits this covers even a pair that occurs five times, and it is narrow enough for a tie to count as equal.
ERROR_OF_A_NUMERICAL_PAIR = 1e-18


class PrintedPart(NamedTuple):
    """A part that is left out is exactly 0."""

    value: Fraction = Fraction(0)
    unit: Fraction = Fraction(0)

    def allows(self, x: Number) -> bool:
        return sign(x - self.value + self.unit) >= 0 >= sign(x - self.value - self.unit)


def printed_parts(scope: Scope, node: Node, side: int = 1) -> list[tuple[str, PrintedPart]]:
    scope, node = scope.written_out(node)
    if node.kind in ("+", "negative"):
        side = -side if node.kind == "negative" else side
        return [part for child in node.children for part in printed_parts(scope, child, side)]
    if node.kind not in ("number", "imaginary"):
        raise Unknown("an entry beside eigenvalues() ~ is not a printed number")
    return [(node.kind, PrintedPart(side * Fraction(node.text), scope.printed_units(Node("number", node.text))))]


def printed_entries(scope: Scope, node: Node) -> list[tuple[PrintedPart, PrintedPart]]:
    scope, node = scope.written_out(node)
    entries = []
    for item in node.children if node.kind == "list" else [node]:
        found = printed_parts(scope, item)
        parts = dict(found)
        if len(parts) < len(found):
            raise Unknown("an entry beside eigenvalues() ~ is a sum of printed numbers")
        entries.append((parts.get("number", PrintedPart()), parts.get("imaginary", PrintedPart())))
    return entries


def repeated_real_roots(p: Coefficients) -> list[Number]:
    return real_roots(p) + repeated_real_roots(sturm_chain(p, differentiated(p))[-1]) if len(p) > 1 else []


def eigenvalue_parts(site: Site) -> list[tuple[Number, Number]]:
    """Exact if at most one pair is complex. Otherwise the pairs are rounded numbers."""
    rest = site.spectrum.polynomial
    real = repeated_real_roots(rest)
    found: list[tuple[Number, Number]] = [(x, 0) for x in real]
    missing = site.spectrum.size - len(real)
    if missing == 2:
        for x in real:
            rest = long_division(rest, [-x, 1])[0]
        centre = rest[1] * Fraction(-1, 2)
        height = radical(rest[0] - centre * centre, 2)
        return [*found, (centre, height), (centre, -height)]
    if missing:
        numerical = numerical_eigenvalues([[middle(x) for x in row] for row in site.jacobian])
        for z in sorted(numerical, key=lambda z: -abs(z.imag))[:missing]:
            found.append((around(z.real, 0, ERROR_OF_A_NUMERICAL_PAIR), around(z.imag, 0, ERROR_OF_A_NUMERICAL_PAIR)))
    return found


def matches_printed(site: Site, entries: list[tuple[PrintedPart, PrintedPart]]) -> bool:
    if len(entries) != site.spectrum.size:
        return False
    roots = eigenvalue_parts(site)
    # The sets of roots that the entries so far can have taken.
    taken: set[frozenset[int]] = {frozenset()}
    for real, imaginary in entries:
        allowed = [k for k, (x, y) in enumerate(roots) if imaginary.allows(y) and real.allows(x)]
        taken = {used | {k} for used in taken for k in allowed if k not in used}
    return bool(taken)
