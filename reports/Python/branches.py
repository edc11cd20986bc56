"""How an equilibrium moves with a parameter."""

from fractions import Fraction

from .cases import Case
from .frames import Frame
from .matrices import solve_linear
from .reals import Number, nearby, sign
from .system import Site
from .terms import Use, derivative
from .truth import Undefined, Unknown


def implicit_speeds(site: Site, moving: list[str], p: Use) -> dict[str, Number] | None:
    """Solves J x' = -df/dp for these variables. None if that block of J is singular."""
    places = [site.system.face.index(name) for name in moving]
    block = [[site.jacobian[i][j] for j in places] for i in places]
    speeds = solve_linear(block, [-site.partial(name, p) for name in moving])
    return None if speeds is None else dict.fromkeys(site.system.face, Fraction(0)) | dict(zip(moving, speeds))


def formula_speeds(case: Case, point: str, p: Use) -> dict[str, Number]:
    """The derivatives of a point's formulas, provided that they give an equilibrium for all p close by."""
    system, formulas = case.system, case.scope.coordinates(point)
    written = {name: formula for name, formula in formulas.items() if formula is not None}
    if any(kind != "parameter" for formula in written.values() for kind, _ in formula.uses):
        raise Unknown(f"it cannot follow {point} through a singular Jacobian")
    moved = Frame(system.parameters | {p[1]: nearby(system.parameters[p[1]])})
    state = {name: moved.slope(written[name]) if name in written else Fraction(0) for name in formulas}
    on_branch = Frame(moved.values | state)
    if any(sign(on_branch.slope(system.rates[name])) for name in system.face):
        raise Unknown(f"{point} is an equilibrium only at this value of {p[1]}")
    return {name: case.frame.slope(derivative(written[name], p)) if name in written else 0 for name in system.face}


def face_speeds(site: Site, alive: list[str], p: Use) -> dict[str, Number]:
    """The branch on which the other species stay 0, provided that their rates vanish all around."""
    around_site = Frame(site.frame.values | {name: nearby(site.frame.values[name]) for name in [*alive, p[1]]})
    stays = all(not sign(around_site.slope(site.system.rates[name])) for name in site.system.face if name not in alive)
    speeds = implicit_speeds(site, alive, p) if stays else None
    if speeds is None:
        raise Unknown("it cannot follow a point through a singular Jacobian")
    return speeds


def branch_speeds(case: Case, point: str, p: Use) -> dict[str, Number]:
    site, alive = case.existing(point), case.scope.model.alive.get(point)
    try:
        speeds = implicit_speeds(site, site.system.face, p)
    except (Unknown, Undefined):
        if alive is not None:
            raise
        speeds = None
    if speeds is not None:
        return speeds
    return formula_speeds(case, point, p) if alive is None else face_speeds(site, alive, p)
