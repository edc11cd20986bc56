"""The bifurcations of an equilibrium, and their directions."""

import functools
import itertools

from .binding import FUNCTIONS, Scope, predicate
from .branches import branch_speeds, implicit_speeds
from .cases import Case
from .matrices import dot, solve_linear
from .neighbourhood import boundary_sides, vanishes_around
from .normal_forms import balancing_shift, centre_coefficients, characteristic_change, direction, frequency, in_state
from .normal_forms import lyapunov_sign, multilinear, null_vectors, on_imaginary_axis, takens_coefficients
from .reals import Number, divide, sign
from .syntax import Node
from .system import Site
from .terms import Term, Use
from .truth import Unknown
from .univariate import differentiated


@predicate("hopf")
def is_hopf(site: Site, p: Use) -> bool:
    """With χ the characteristic polynomial along the branch, the pair moves at dλ/dp = -χ_p/χ_λ."""
    spectrum, face = site.spectrum, site.system.face
    if spectrum.on_axis != 2 or spectrum.zeros:
        return False
    omega = frequency(site)
    speeds = implicit_speeds(site, face, p)
    change = characteristic_change(site, direction(site, [speeds[name] for name in face]) | {p: 1})
    by_p, by_lambda = (on_imaginary_axis(q, omega) for q in (change, differentiated(spectrum.polynomial)))
    return bool(sign(by_p.real * by_lambda.real + by_p.imaginary * by_lambda.imaginary))


@predicate("supercritical")
def is_supercritical(site: Site, p: Use) -> bool:
    return is_hopf(site, p) and lyapunov_sign(site) < 0


@predicate("subcritical")
def is_subcritical(site: Site, p: Use) -> bool:
    return is_hopf(site, p) and lyapunov_sign(site) > 0


@predicate("fold")
def is_fold(site: Site, p: Use) -> bool:
    if site.spectrum.zeros != 1:
        return False
    left, right = null_vectors(site)
    if not sign(dot(left, multilinear(site, {p: 1}))):
        return False
    if not sign(dot(left, in_state(site, right, right))):
        return False
    if site.spectrum.on_axis > 1:
        raise Unknown("Sotomayor's conditions hold, but a pair of eigenvalues lies on the axis too")
    return True


def crossing_quadratic(site: Site, p: Use) -> Number | None:
    """On the centre manifold the rate is (a u² + 2 b u p + c p²)/2 + ... This is a, if an eigenvalue crosses 0.

    A branch u = s p has a s² + 2 b s + c = 0, and on it the eigenvalue moves at a s + b = ±sqrt(b² - a c).
    """
    if site.spectrum.zeros != 1 or site.spectrum.on_axis != 1:
        return None
    left, right = null_vectors(site)
    push = multilinear(site, {p: 1})
    if sign(dot(left, push)):
        return None
    centre, drift = direction(site, right), direction(site, balancing_shift(site, push)) | {p: 1}
    pairs = ((centre, centre), (centre, drift), (drift, drift))
    a, b, c = (dot(left, multilinear(site, *pair)) for pair in pairs)
    return a if sign(b * b - a * c) > 0 else None


@predicate("transcritical")
def is_transcritical(site: Site, p: Use) -> bool:
    quadratic = crossing_quadratic(site, p)
    return quadratic is not None and bool(sign(quadratic))


@predicate("pitchfork")
def is_pitchfork(site: Site, p: Use) -> bool:
    quadratic = crossing_quadratic(site, p)
    if quadratic is None or sign(quadratic):
        return False
    _, cubic = itertools.islice(centre_coefficients(site), 2)
    return bool(sign(cubic))


def stay_at_their_ends(site: Site, names: list[str], p: Use) -> bool:
    """Whether they do on every branch nearby: their rates vanish with them, and their block of J is not singular."""
    moving = [name for name in site.system.face if name not in names] + [p[1]]
    rates = [site.system.rates[name] for name in names]
    return vanishes_around(site, rates, moving) and implicit_speeds(site, names, p) is not None


def other_branch_enters(case: Case, point: str, p: Use, eigenvalue_sign: int) -> bool:
    """If P's eigenvalue moves at m, the other branch leaves P at -2 m/a times the null vector, with a as above."""
    site = case.linearised(point)
    if not is_transcritical(site, p) or not (sides := boundary_sides(site)):
        return False
    left, right = null_vectors(site)
    speeds = branch_speeds(case, point, p)
    own = [speeds[name] for name in site.system.face]
    m = dot(left, multilinear(site, direction(site, right), direction(site, own) | {p: 1}))
    gap = divide(-2 * m, crossing_quadratic(site, p))
    other = {name: speed + gap * v for name, speed, v in zip(site.system.face, own, right)}
    entering = {name: side * eigenvalue_sign * sign(m) * sign(other[name]) for name, side in sides.items()}
    if -1 in entering.values():
        return False
    if not stay_at_their_ends(site, [name for name in sides if not entering[name]], p):
        raise Unknown("the other branch is tangent to the boundary")
    return True


def bind_branch_direction(eigenvalue_sign: int, scope: Scope, point_node: Node, parameter: Node) -> Term:
    point, p = scope.point(point_node), scope.quantity(parameter)
    return Term(
        "predicate",
        data=lambda frame: other_branch_enters(frame.case, point, p, eigenvalue_sign),
        uses=[("point", point)],
    )


FUNCTIONS.update(
    forward=functools.partial(bind_branch_direction, 1),
    backward=functools.partial(bind_branch_direction, -1),
)


@predicate("bogdanov_takens")
def is_bogdanov_takens(site: Site, p: Use, q: Use) -> bool:
    if site.spectrum.zeros != 2 or site.spectrum.on_axis != 2:
        return False
    coefficients = takens_coefficients(site)
    if coefficients is None or not all(map(sign, coefficients)):
        return False
    uses = [("variable", name) for name in site.system.face] + [p, q]
    columns = [multilinear(site, {use: 1}) + characteristic_change(site, {use: 1})[:2] for use in uses]
    return solve_linear(columns, [0] * len(uses)) is not None
