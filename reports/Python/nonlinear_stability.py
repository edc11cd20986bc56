"""Stability in the sense of Lyapunov, for starts in the closure of the domain."""

import itertools
from typing import NamedTuple

from .binding import predicate
from .neighbourhood import boundary_sides, keeps_to_domain, vanishes_around
from .normal_forms import centre_coefficients, lyapunov_sign, null_vectors
from .reals import sign
from .system import Site
from .terms import derivative, leaf, minus, over, plus
from .truth import Truth, Unknown

# The highest derivative that is taken, by the number of variables.
HIGHEST_ORDERS = {1: 6, 2: 4}
HIGHEST_ORDER_OTHERWISE = 3


class Stability(NamedTuple):
    lyapunov: Truth
    asymptotic: Truth


ATTRACTING, ESCAPING, UNSETTLED = Stability(True, True), Stability(False, False), Stability(None, None)


def is_smooth(site: Site) -> bool:
    """Whether the formulas of the Jacobian apply, so that the field goes on beyond the boundary."""
    try:
        for row, column in itertools.product(site.system.face, repeat=2):
            site.partial(row, ("variable", column))
    except Unknown:
        return False
    return True


def escaping_inside(site: Site) -> Stability:
    """Almost every start escapes, but that counts only if it does so without leaving the domain."""
    return ESCAPING if keeps_to_domain(site) else UNSETTLED


def by_centre_manifold(site: Site) -> Stability:
    """For a simple eigenvalue 0 beside stable ones. On the manifold u' = a u^order + ..."""
    highest = HIGHEST_ORDERS.get(site.spectrum.size, HIGHEST_ORDER_OTHERWISE)
    *_, (order, a) = zip(range(2, highest + 1), map(sign, centre_coefficients(site)))
    if not a:
        return UNSETTLED
    if order % 2:
        return ATTRACTING if a < 0 else escaping_inside(site)
    if not keeps_to_domain(site):
        return UNSETTLED
    # Solutions escape where u has the sign of a. None can get there if that half of the manifold is outside the domain.
    null = dict(zip(site.system.face, null_vectors(site)[1]))
    is_outside = any(side * a * sign(null[name]) < 0 for name, side in boundary_sides(site).items())
    return ATTRACTING if is_outside else ESCAPING


def by_spectrum(site: Site) -> Stability:
    spectrum = site.spectrum
    if spectrum.unstable:
        return escaping_inside(site)
    if not spectrum.on_axis:
        return ATTRACTING if not boundary_sides(site) or is_smooth(site) or keeps_to_domain(site) else UNSETTLED
    if spectrum.on_axis == 1:
        return by_centre_manifold(site)
    if spectrum.on_axis == 2 and not spectrum.zeros and (first := lyapunov_sign(site)):
        return ATTRACTING if first < 0 else escaping_inside(site)
    return UNSETTLED


def by_invariant_line(site: Site) -> Stability:
    """Where one variable can move alone, the first derivative of its rate that is not 0 may drive it away."""
    rates, face, sides = site.system.rates, site.system.face, boundary_sides(site)
    for name in face:
        if vanishes_around(site, [rates[other] for other in face if other != name], [name]):
            for order in range(1, HIGHEST_ORDER_OTHERWISE + 1):
                if a := sign(site.partial(name, *[("variable", name)] * order)):
                    if any(a * side ** (order + 1) > 0 for side in ([sides[name]] if name in sides else [1, -1])):
                        return ESCAPING
                    break
    return UNSETTLED


def by_conserved_volume(site: Site) -> Stability:
    """A flow that keeps volume, plain or in logarithms, has no attractor. In the plane a linear centre is a centre."""
    rates, face = site.system.rates, site.system.face
    if boundary_sides(site) or not is_smooth(site):
        return UNSETTLED
    divergence = plus(*(derivative(rates[name], ("variable", name)) for name in face))
    in_logarithms = plus(divergence, *(minus(over(rates[name], leaf("variable", name))) for name in face))
    if not any(vanishes_around(site, [term], face) for term in (divergence, in_logarithms)):
        return UNSETTLED
    return Stability(True if len(face) == 2 and sign(site.spectrum.polynomial[0]) > 0 else None, False)


def decided_stability(site: Site, sense: str) -> bool:
    boundary_sides(site)
    for method in (by_spectrum, by_invariant_line, by_conserved_volume):
        truth = getattr(method(site), sense)
        if truth is not None:
            return truth
    raise Unknown("neither the linearisation nor the first terms beyond it decide stability")


@predicate("lyapunov_stable")
def is_lyapunov_stable(site: Site) -> bool:
    return decided_stability(site, "lyapunov")


@predicate("asymptotically_stable")
def is_asymptotically_stable(site: Site) -> bool:
    return decided_stability(site, "asymptotic")
