"""Existence, counts and linear stability."""

from fractions import Fraction

from .binding import Scope, function, predicate
from .cases import CaseFrame
from .equilibria import equilibria_in_closure
from .reals import Number
from .syntax import Node
from .system import Site
from .terms import OPAQUE, Term
from .truth import Unknown
from .univariate import count_real_roots


@function("exists")
def bind_exists(scope: Scope, point_node: Node) -> Term:
    point = scope.point(point_node)

    def exists(frame: CaseFrame) -> bool:
        if point not in scope.model.alive or point in frame.case.chosen:
            return frame.case.site_of(point) is not None
        found = frame.case.matching(point)
        if not found.sites and not found.complete:
            raise Unknown(f"it can neither find {point} nor exclude it")
        return bool(found.sites)

    return Term("predicate", data=exists, uses=[("exists", point)])


@function("equilibrium")
def bind_equilibrium(scope: Scope, point_node: Node) -> Term:
    point = scope.point(point_node)
    if point in scope.model.alive:
        return bind_exists(scope, point_node)

    def is_equilibrium(frame: CaseFrame) -> bool:
        site = frame.case.located(point)
        # Away from the boundary the rates count as written expressions: an undefined one leaves the case out.
        if not any(site.inward().values()):
            for name in site.system.face:
                site.rate(name)
        return site.rests()

    return Term("predicate", data=is_equilibrium, uses=[("equilibrium", point)])


@function("count")
def bind_count(scope: Scope, point_node: Node | None = None) -> Term:
    point = point_node and scope.point(point_node)

    def count(frame: CaseFrame) -> Number:
        if point in scope.model.coordinates:
            return Fraction(frame.case.site_of(point) is not None)
        found = frame.case.matching(point) if point else equilibria_in_closure(frame.case.system)
        if not found.complete and not found.continuum:
            frame.case.notes.append(f"it finds {len(found.sites)} equilibria and cannot exclude more")
        return found.count()

    return Term("call", data=count, uses=[OPAQUE] + [("count", point)] * bool(point))


def dimension(scope: Scope, point_node: Node, side: str) -> Term:
    point = scope.point(point_node)

    def value(frame: CaseFrame) -> Number:
        return Fraction(getattr(frame.case.linearised(point).spectrum, side))

    return Term("call", data=value, uses=[OPAQUE, ("point", point)])


@function("stable_dim")
def bind_stable_dim(scope: Scope, point: Node) -> Term:
    return dimension(scope, point, "stable")


@function("unstable_dim")
def bind_unstable_dim(scope: Scope, point: Node) -> Term:
    return dimension(scope, point, "unstable")


@predicate("stable")
def is_stable(site: Site) -> bool:
    return site.spectrum.stable == site.spectrum.size


@predicate("unstable")
def is_unstable(site: Site) -> bool:
    return site.spectrum.unstable > 0


@predicate("saddle")
def is_saddle(site: Site) -> bool:
    return site.spectrum.stable > 0 and site.spectrum.unstable > 0


@predicate("node")
def is_node(site: Site) -> bool:
    return count_real_roots(site.spectrum.polynomial) == site.spectrum.size
