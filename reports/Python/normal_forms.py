"""The coefficients of normal forms, as in Kuznetsov's Elements of Applied Bifurcation Theory."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction

from .eigenvalues import Complex
from .matrices import Matrix, Vector, dot, solve_linear
from .reals import Number, divide, sign
from .system import Site
from .terms import Use
from .univariate import real_roots

Direction = dict[Use, Number]
ComplexVector = list[Complex]


def direction(site: Site, components: Vector) -> Direction:
    return {("variable", name): x for name, x in zip(site.system.face, components)}


def multilinear(site: Site, *directions: Direction) -> Vector:
    """A derivative of each rate. No term is skipped for being multiplied by 0: the rates must be smooth all round."""
    weights: dict[tuple[Use, ...], Number] = {}
    for choice in itertools.product(*(each.items() for each in directions)):
        uses = tuple(sorted(use for use, _ in choice))
        weights[uses] = weights.get(uses, 0) + math.prod(x for _, x in choice)
    return [sum(site.partial(name, *uses) * x for uses, x in weights.items()) for name in site.system.face]


def in_state(site: Site, *vectors: Vector) -> Vector:
    return multilinear(site, *(direction(site, vector) for vector in vectors))


def characteristic_change(site: Site, tangent: Direction) -> Vector:
    """Of the characteristic polynomial χ, by Jacobi's formula: dχ = -trace(adj(λ - J) dJ)."""
    columns = [multilinear(site, {("variable", name): 1}, tangent) for name in site.system.face]
    return [-sum(map(dot, adjugate, columns)) for adjugate in reversed(site.spectrum.adjugate)]


def null_vectors(site: Site) -> tuple[Vector, Vector]:
    """Left and right, with product 1, for a simple eigenvalue 0: the adjugate is a multiple of their outer product."""
    adjugate = site.spectrum.adjugate[-1]
    k = next(k for k, row in enumerate(adjugate) if sign(row[k]))
    right = [row[k] for row in adjugate]
    product = dot(adjugate[k], right)
    return [divide(x, product) for x in adjugate[k]], right


def balancing_shift(site: Site, push: Vector) -> Vector:
    """The h without a part along the simple null vector for which J h + push lies along that vector."""
    left, right = null_vectors(site)
    regular = [[entry + v * w for entry, w in zip(row, left)] for row, v in zip(site.jacobian, right)]
    along_null = dot(left, push)
    return solve_linear(regular, [along_null * v - x for v, x in zip(right, push)])


def centre_coefficients(site: Site) -> Iterator[Number]:
    """Of u², u³, ... in the rate on the centre manifold of a simple eigenvalue 0, up to the first that is not 0.

    So far the manifold is the curve Σ h[k] u^k on which the rates point along the null vector h[1].
    """
    left, right = null_vectors(site)
    h = {1: right}
    for order in itertools.count(2):
        push: Vector = [0] * len(right)
        for factors in range(2, order + 1):
            for orders in itertools.combinations_with_replacement(h, factors):
                if sum(orders) == order:
                    share = Fraction(1, math.prod(math.factorial(orders.count(k)) for k in set(orders)))
                    push = [x + y * share for x, y in zip(push, in_state(site, *map(h.get, orders)))]
        coefficient = dot(left, push)
        yield coefficient
        if sign(coefficient):
            return
        h[order] = balancing_shift(site, push)


def on_imaginary_axis(polynomial: Vector, omega: Number) -> Complex:
    total = Complex(0)
    for coefficient in reversed(polynomial):
        total = total * Complex(0, omega) + Complex(coefficient)
    return total


def frequency(site: Site) -> Number:
    return real_roots(site.spectrum.routh_chain[-1], only_positive=True)[0]


def complex_dot(a: ComplexVector, b: ComplexVector) -> Complex:
    return sum((x * y for x, y in zip(a, b)), start=Complex(0))


def complex_form(site: Site, *vectors: ComplexVector) -> ComplexVector:
    total = [Complex(0)] * len(site.system.face)
    parts = [((Complex(1), [z.real for z in v]), (Complex(0, 1), [z.imaginary for z in v])) for v in vectors]
    for choice in itertools.product(*parts):
        unit = math.prod((unit for unit, _ in choice), start=Complex(1))
        total = [z + unit * Complex(x) for z, x in zip(total, in_state(site, *(part for _, part in choice)))]
    return total


def adjugate_on_axis(site: Site, omega: Number) -> list[ComplexVector]:
    """adj(iω - J)."""
    matrices, places = site.spectrum.adjugate[::-1], range(site.spectrum.size)
    return [[on_imaginary_axis([matrix[i][j] for matrix in matrices], omega) for j in places] for i in places]


def response(site: Site, omega: Number, forcing: ComplexVector) -> ComplexVector:
    """Solves (iω - J) h = forcing."""
    scale = on_imaginary_axis(site.spectrum.polynomial, omega).reciprocal()
    return [complex_dot(row, forcing) * scale for row in adjugate_on_axis(site, omega)]


def lyapunov_sign(site: Site) -> int:
    """Of the first Lyapunov coefficient, where one simple pair ±iω and nothing else lies on the axis.

    It is that of Re p·(C(q, q, q*) + 2 B(q, h11) + B(q*, h20)), with J q = iω q, p J = iω p and p·q = 1.
    """
    omega = frequency(site)
    adjugate = adjugate_on_axis(site, omega)
    k = next(k for k, row in enumerate(adjugate) if sign(row[k].real) or sign(row[k].imaginary))
    p, q = adjugate[k], [row[k] for row in adjugate]
    conjugate = [Complex(z.real, -z.imaginary) for z in q]
    h11 = response(site, 0, complex_form(site, q, conjugate))
    h20 = response(site, 2 * omega, complex_form(site, q, q))
    forms = [(q, q, conjugate), (q, [z + z for z in h11]), (conjugate, h20)]
    total = sum((complex_dot(p, complex_form(site, *vectors)) for vectors in forms), start=Complex(0))
    return sign((total * complex_dot(p, q).reciprocal()).real)


def takens_coefficients(site: Site) -> tuple[Number, Number] | None:
    """Multiples of a and b in u' = v, v' = a u² + b u v, for a double eigenvalue 0. None if it has two eigenvectors.

    The resolvent begins N/λ² + Π/λ. Columns of N and Π are a Jordan chain, and their rows are one from the left.
    """
    spectrum = site.spectrum
    r0, r1 = [*spectrum.polynomial, 0][2:4]
    nilpotent: Matrix = [[divide(x, r0) for x in row] for row in spectrum.adjugate[-1]]
    rows = zip(spectrum.adjugate[-2], nilpotent)
    projection = [[divide(x - r1 * y, r0) for x, y in zip(*pair)] for pair in rows]
    places = itertools.product(range(spectrum.size), repeat=2)
    i, j = next(((i, j) for i, j in places if sign(nilpotent[i][j])), (None, None))
    if i is None:
        return None
    q0, q1 = [row[j] for row in nilpotent], [row[j] for row in projection]
    p1 = nilpotent[i]
    overlap = divide(projection[i][j], nilpotent[i][j])
    p0 = [x - overlap * y for x, y in zip(projection[i], p1)]
    square = in_state(site, q0, q0)
    return dot(p1, square), dot(p0, square) + dot(p1, in_state(site, q0, q1))
