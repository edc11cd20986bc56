"""The reproduction number, as the spectral radius of the next-generation matrix."""

from .binding import Scope, flattened, function
from .cases import CaseFrame
from .matrices import Matrix, Spectrum, solve_linear
from .reals import Number, sign
from .syntax import Node
from .terms import OPAQUE, Term, derivative
from .truth import NoValue, Unknown
from .univariate import real_roots


def is_m_matrix(matrix: Matrix) -> bool:
    """A non-singular one: no entry off the diagonal is positive, and every eigenvalue has a positive real part."""
    if any(sign(x) > 0 for i, row in enumerate(matrix) for j, x in enumerate(row) if i != j):
        return False
    return Spectrum([[-x for x in row] for row in matrix]).stable == len(matrix)


def perron_root(matrix: Matrix) -> Number:
    """The spectral radius of a matrix without negative entries is its largest real eigenvalue."""
    spectrum = Spectrum(matrix)
    largest: Number = 0
    for root in real_roots(spectrum.polynomial[spectrum.zeros :], only_positive=True):
        if sign(root - largest) > 0:
            largest = root
    return largest


@function("next_generation")
def bind_next_generation(scope: Scope, point_node: Node, variable_list: Node, rate_list: Node) -> Term:
    point = scope.point(point_node)
    infected = [term.data for term in flattened(scope.bind(variable_list))]
    infections = list(flattened(scope.bind(rate_list)))

    def radius(frame: CaseFrame) -> Number:
        if not set(infected) <= set(scope.face):
            raise Unknown("an infected variable is not on the claim's face")
        there = frame.at(point)
        if any(sign(x) for x in [*map(there.slope, infections), *map(there.values.get, infected)]):
            raise NoValue(f"{point} is not free of infection")
        new = [[there.slope(derivative(rate, ("variable", name))) for name in infected] for rate in infections]
        jacobian, places = there.site.jacobian, [scope.face.index(name) for name in infected]
        transitions = [[x - jacobian[i][j] for x, j in zip(row, places)] for row, i in zip(new, places)]
        if any(sign(x) < 0 for row in new for x in row) or not is_m_matrix(transitions):
            raise NoValue("F has a negative entry, or V is not a non-singular M-matrix")
        transposed = [list(column) for column in zip(*transitions)]
        return perron_root([solve_linear(transposed, row) for row in new])

    uses = [use for rate in infections for use in rate.uses]
    return Term("call", data=radius, uses=[OPAQUE, ("point", point), *uses]).without_state()
