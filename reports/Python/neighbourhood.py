"""What holds identically close to an equilibrium."""

from collections.abc import Collection

from .frames import Frame
from .reals import is_rounded, nearby, sign
from .system import Site
from .terms import Term
from .truth import Unknown


def vanishes_around(site: Site, terms: list[Term], moving: Collection[str]) -> bool:
    """Whether the terms are shown to be 0 for all values of the moving names close to those at the site."""
    values = site.frame.values
    frame = Frame(values | {name: nearby(values[name]) for name in moving})
    try:
        # Rounded digits would hide so small a move.
        return all(not is_rounded(x) and not sign(x) for x in map(frame.slope, terms))
    except Unknown:
        return False


def boundary_sides(site: Site) -> dict[str, int]:
    """For each variable that is at an end of its domain, the side on which the domain lies."""
    if not site.in_closure():
        raise Unknown("the point is not in the closure of the domain")
    return {name: side for name, side in site.inward().items() if side}


def keeps_to_domain(site: Site) -> bool:
    """Whether it is shown that no solution leaves the closure of the domain close to the site.

    A rate that vanishes with its own variable and those that feed it is, on its face, a positive combination of those.
    """
    sides, face = boundary_sides(site), site.system.face
    for name, side in sides.items():
        row = dict(zip(face, site.jacobian[face.index(name)]))
        pinned = {name} | {other for other in sides if side * sides[other] * sign(row[other]) > 0}
        moving = [other for other in face if other not in pinned]
        if moving and not vanishes_around(site, [site.system.rates[name]], moving):
            return False
    return True
