"""Linear systems, and the place of a matrix's eigenvalues, found exactly from its characteristic polynomial."""

import functools
from fractions import Fraction

from .reals import Number, divide, sign
from .univariate import Coefficients, cauchy_index, count_real_roots, sturm_chain

Vector = list[Number]
Matrix = list[Vector]


def dot(a: Vector, b: Vector) -> Number:
    return sum(x * y for x, y in zip(a, b))


def matrix_product(a: Matrix, b: Matrix) -> Matrix:
    return [[dot(row, column) for column in zip(*b)] for row in a]


def solve_linear(matrix: Matrix, right: Vector) -> Vector | None:
    """None if the matrix is singular."""
    rows = [[*row, value] for row, value in zip(matrix, right)]
    for k in range(len(rows)):
        pivot = next((i for i in range(k, len(rows)) if sign(rows[i][k])), None)
        if pivot is None:
            return None
        rows[k], rows[pivot] = rows[pivot], rows[k]
        rows[k] = [divide(x, rows[k][k]) for x in rows[k]]
        for i, row in enumerate(rows):
            if i != k:
                rows[i] = [x - row[k] * y for x, y in zip(row, rows[k])]
    return [row[-1] for row in rows]


class Spectrum:
    """By Faddeev and LeVerrier, det(λ - J) = Σ a[k] λ^(n-k) and adj(λ - J) = Σ adjugate[k] λ^(n-1-k)."""

    def __init__(self, matrix: Matrix) -> None:
        self.size = n = len(matrix)
        self.a: Vector = [1]
        self.adjugate: list[Matrix] = [[[int(i == j) for j in range(n)] for i in range(n)]]
        for k in range(1, n + 1):
            product = matrix if k == 1 else matrix_product(matrix, self.adjugate[-1])
            self.a.append(sum(product[i][i] for i in range(n)) * Fraction(-1, k))
            if k < n:
                self.adjugate.append([[*row[:i], row[i] + self.a[k], *row[i + 1 :]] for i, row in enumerate(product)])
        self.polynomial: Coefficients = self.a[::-1]

    @functools.cached_property
    def routh_chain(self) -> list[Coefficients]:
        """Of ω^n - a2 ω^(n-2) + ... and a1 ω^(n-1) - a3 ω^(n-3) + ..., whose common real roots ω are eigenvalues iω."""
        signed = [c if k % 4 < 2 else -c for k, c in enumerate(self.a)]
        even, odd = ([c if k % 2 == parity else 0 for k, c in enumerate(signed)][::-1] for parity in (0, 1))
        return sturm_chain(even, odd)

    @functools.cached_property
    def on_axis(self) -> int:
        return count_real_roots(self.routh_chain[-1])

    @functools.cached_property
    def stable(self) -> int:
        """The Cauchy index is the number of eigenvalues on the left less the number on the right."""
        return (self.size - self.on_axis + cauchy_index(self.routh_chain)) // 2

    @property
    def unstable(self) -> int:
        return self.size - self.on_axis - self.stable

    @property
    def zeros(self) -> int:
        return next(k for k, c in enumerate(self.polynomial) if sign(c))
