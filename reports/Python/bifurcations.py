"""Hopf, fold and transcritical bifurcations."""

from .binding import predicate
from .branches import implicit_speeds
from .eigenvalues import Complex
from .matrices import Vector, dot, solve_linear
from .reals import Number, sign
from .system import Site
from .terms import Use
from .truth import Unknown
from .univariate import differentiated, real_roots

Direction = dict[Use, Number]


def direction(site: Site, components: Vector) -> Direction:
    return {("variable", name): x for name, x in zip(site.system.face, components)}


def second_derivative(site: Site, a: Direction, b: Direction) -> Vector:
    """Of each rate. No term is skipped for being multiplied by 0: the rates must be smooth in every direction."""
    face = site.system.face
    return [sum(site.partial(name, u, v) * x * y for u, x in a.items() for v, y in b.items()) for name in face]


def on_imaginary_axis(polynomial: Vector, omega: Number) -> Complex:
    total = Complex(0)
    for coefficient in reversed(polynomial):
        total = total * Complex(0, omega) + Complex(coefficient)
    return total


@predicate("hopf")
def is_hopf(site: Site, p: Use) -> bool:
    """With χ the characteristic polynomial along the branch, the pair moves at dλ/dp = -χ_p/χ_λ."""
    spectrum, face = site.spectrum, site.system.face
    if spectrum.on_axis != 2 or spectrum.zeros:
        return False
    omega = real_roots(spectrum.routh_chain[-1], only_positive=True)[0]
    speeds = implicit_speeds(site, face, p)
    tangent = direction(site, [speeds[name] for name in face]) | {p: 1}
    changed_columns = [second_derivative(site, {("variable", name): 1}, tangent) for name in face]
    # Jacobi's formula: χ_p = -trace(adj(λ - J) dJ/dp).
    change = [-sum(map(dot, adjugate, changed_columns)) for adjugate in reversed(spectrum.adjugate)]
    by_p, by_lambda = (on_imaginary_axis(q, omega) for q in (change, differentiated(spectrum.polynomial)))
    return bool(sign(by_p.real * by_lambda.real + by_p.imaginary * by_lambda.imaginary))


def null_vectors(site: Site) -> tuple[Vector, Vector]:
    """Left and right, for a simple eigenvalue 0: the adjugate is their outer product."""
    adjugate = site.spectrum.adjugate[-1]
    k = next(k for k, row in enumerate(adjugate) if sign(row[k]))
    return adjugate[k], [row[k] for row in adjugate]


@predicate("fold")
def is_fold(site: Site, p: Use) -> bool:
    if site.spectrum.zeros != 1:
        return False
    left, right = null_vectors(site)
    if not sign(dot(left, [site.partial(name, p) for name in site.system.face])):
        return False
    if not sign(dot(left, second_derivative(site, direction(site, right), direction(site, right)))):
        return False
    if site.spectrum.on_axis > 1:
        raise Unknown("Sotomayor's conditions hold, but a pair of eigenvalues lies on the axis too")
    return True


@predicate("transcritical")
def is_transcritical(site: Site, p: Use) -> bool:
    """On the centre manifold the rate is (a u² + 2 b u p + c p²)/2 + ...

    A branch u = s p has a s² + 2 b s + c = 0, and on it the eigenvalue moves at a s + b = ±sqrt(b² - a c).
    """
    if site.spectrum.zeros != 1 or site.spectrum.on_axis != 1:
        return False
    left, right = null_vectors(site)
    push = [site.partial(name, p) for name in site.system.face]
    if sign(dot(left, push)):
        return False
    regular = [[entry + v * w for entry, w in zip(row, left)] for row, v in zip(site.jacobian, right)]
    drift = direction(site, solve_linear(regular, [-x for x in push])) | {p: 1}
    centre = direction(site, right)
    pairs = ((centre, centre), (centre, drift), (drift, drift))
    a, b, c = (dot(left, second_derivative(site, *pair)) for pair in pairs)
    return bool(sign(a)) and sign(b * b - a * c) > 0
