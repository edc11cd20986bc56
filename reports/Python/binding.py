"""Syntax trees as terms. A function of the format is one entry in FUNCTIONS, which the decorators below make."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from .paper import Claim, Model, declared
from .syntax import Malformed, Node, parse
from .terms import HALF, TIME, Term, Use, at_point, constant, leaf
from .truth import Unknown

# A term, or a list of them, or of such lists.
Bound = Any
FUNCTIONS: dict[str, Callable[..., Bound]] = {}


class Eigenvalues(NamedTuple):
    """`eigenvalues(P)`, which has a meaning only in a comparison."""

    compared_with: Callable[[str, Bound, Node], Term]


def each(function: Callable[[Term], Term], value: Bound) -> Bound:
    return [each(function, item) for item in value] if isinstance(value, list) else function(value)


def flattened(value: Bound) -> Iterator[Term]:
    if isinstance(value, list):
        for item in value:
            yield from flattened(item)
    else:
        yield value


def unbracketed(value: Bound) -> Bound:
    """Within arithmetic, [a] is (a)."""
    return unbracketed(value[0]) if isinstance(value, list) and len(value) == 1 else value


def itemwise(op: str, *operands: Bound) -> Bound:
    operands = tuple(map(unbracketed, operands))
    lengths = {len(operand) for operand in operands if isinstance(operand, list)}
    if not lengths:
        return Term(op, *operands)
    if len(lengths) > 1 or op != "+" and sum(isinstance(operand, list) for operand in operands) > 1:
        raise Unknown("it does not know this arithmetic of lists")
    return [itemwise(op, *(x[i] if isinstance(x, list) else x for x in operands)) for i in range(lengths.pop())]


class Scope:
    """The names that a model's formulas see or, with a claim, those that the claim's see."""

    def __init__(self, model: Model, face: tuple[str, ...], claim: Claim | None = None) -> None:
        self.model, self.face = model, face
        self.outer = Scope.of_model(model, face) if claim else self
        self.definitions = claim.definitions if claim else model.definitions
        self.meanings: dict[str, Bound] = {name: leaf("variable", name) for name in model.variables}
        for name in model.parameters + (claim.symbols if claim else []):
            self.meanings[name] = leaf("parameter", name)
        self.names = {*self.meanings, *self.definitions, *model.definitions, *model.points}
        self.shared: dict[Any, Any] = {}

    @staticmethod
    def of_model(model: Model, face: tuple[str, ...]) -> Scope:
        if ("scope", face) not in model.cache:
            model.cache["scope", face] = Scope(model, face)
        return model.cache["scope", face]

    def once(self, key: Any, make: Callable[[], Any]) -> Any:
        """For what depends on the model and the face alone."""
        if key not in self.outer.shared:
            self.outer.shared[key] = make()
        return self.outer.shared[key]

    @property
    def rates(self) -> dict[str, Term]:
        equations = self.model.equations.items()
        return self.once("rates", lambda: {name: unbracketed(self.outer.read(text)) for name, text in equations})

    def coordinates(self, point: str) -> dict[str, Term | None]:
        """The formulas of a point. None is a coordinate written as 0."""

        def formula(text: str) -> Term | None:
            node = self.outer.tree(text)
            return None if node.kind == "number" and Fraction(node.text) == 0 else self.outer.scalar(node)

        texts = self.model.coordinates[point]
        return self.once(("point", point), lambda: dict(zip(self.model.variables, map(formula, texts))))

    def tree(self, text: str) -> Node:
        return parse(text, "not" in self.names)

    def read(self, text: str) -> Bound:
        return self.bind(self.tree(text))

    def scalar(self, node: Node) -> Term:
        return unbracketed(self.bind(node))

    def bind(self, node: Node) -> Bound:
        kind, text, children = node
        if kind == "number":
            return constant(Fraction(text))
        if kind == "imaginary":
            return Term("*", constant(Fraction(text)), Term("^", constant(-1), HALF))
        if kind == "name":
            return self.named(declared(text, self.names))
        if kind == "coordinate":
            return self.coordinate(self.point(children[0]), declared(text, self.model.variables))
        if kind == "call":
            if text not in FUNCTIONS:
                raise Unknown(f"this reading does not know {text}()")
            return FUNCTIONS[text](self, *children)
        operands = [self.bind(child) for child in children]
        if kind == "list":
            return operands
        if kind == "chain":
            sides = list(zip(operands, children))
            return Term("and", *map(self.link, sides, text.split(), sides[1:]))
        return itemwise(kind, *operands)

    def named(self, name: str) -> Bound:
        if name not in self.meanings:
            if name in self.definitions:
                self.meanings[name] = self.read(self.definitions[name])
            elif name in self.model.points:
                self.meanings[name] = [self.coordinate(name, variable) for variable in self.model.variables]
            elif name in self.model.definitions:
                return self.outer.named(name)
            elif name == "t":
                return leaf(*TIME)
            else:
                raise Malformed(f"{name} is not declared")
        return self.meanings[name]

    @staticmethod
    def coordinate(point: str, variable: str) -> Term:
        return at_point(leaf("variable", variable), point)

    def written_out(self, node: Node) -> tuple[Scope, Node]:
        """Follows a name that is only a definition."""
        name = declared(node.text, self.names) if node.kind == "name" else None
        if name in self.definitions:
            return self.written_out(self.tree(self.definitions[name]))
        if name in self.model.definitions and name not in self.meanings:
            return self.outer.written_out(node)
        return self, node

    def point(self, node: Node) -> str:
        name = declared(self.written_out(node)[1].text, self.names)
        if name not in self.model.points:
            raise Malformed(f"{name} is not a point")
        return name

    def quantity(self, node: Node) -> Use:
        """A variable, parameter or symbol."""
        term = self.scalar(node)
        if term.op != "name":
            raise Malformed(f"{node.text} is not a variable, parameter or symbol")
        return next(iter(term.uses))

    def printed_units(self, node: Node) -> Any:
        """One unit of the last decimal of a printed number, a list for a list, and None for anything else."""
        scope, node = self.written_out(node)
        if node.kind == "list":
            return [scope.printed_units(item) for item in node.children]
        if node.kind == "negative":
            return scope.printed_units(node.children[0])
        if node.kind != "number":
            return None
        mantissa, _, exponent = node.text.lower().partition("e")
        decimals = len(mantissa.partition(".")[2])
        is_integer = "." not in mantissa and Fraction(node.text).denominator == 1
        return Fraction(0) if is_integer else Fraction(10) ** (int(exponent or 0) - decimals)

    def link(self, left: tuple[Bound, Node], relation: str, right: tuple[Bound, Node]) -> Term:
        for (one, _), (other, node) in ((left, right), (right, left)):
            if isinstance(one, Eigenvalues):
                return one.compared_with(relation, other, node)
        units = [self.printed_units(side[1]) if relation == "~" else None for side in (left, right)]
        return comparison(left[0], relation, right[0], *units)


def comparison(left: Bound, relation: str, right: Bound, left_unit: Any = None, right_unit: Any = None) -> Term:
    left, right, left_unit, right_unit = map(unbracketed, (left, right, left_unit, right_unit))
    if isinstance(left, list) != isinstance(right, list) or isinstance(left, list) and len(left) != len(right):
        raise Malformed("the sides of a comparison differ in shape")
    if isinstance(left, list):
        units = (unit or [None] * len(left) for unit in (left_unit, right_unit))
        items = [comparison(a, relation, b, *pair) for a, b, *pair in zip(left, right, *units)]
        return Term("or" if relation == "!=" else "and", *items)
    unit = left_unit if right_unit is None else right_unit
    if relation == "~" and unit is None:
        raise Unknown("it finds no printed number beside ~")
    return Term("compare", left, right, data=(relation, unit))


def function(*names: str) -> Callable[[Callable[..., Bound]], Callable[..., Bound]]:
    """Registers what makes a term of the scope and the arguments' syntax trees."""

    def register(bind: Callable[..., Bound]) -> Callable[..., Bound]:
        FUNCTIONS.update(dict.fromkeys(names, bind))
        return bind

    return register


def predicate(name: str) -> Callable[[Callable[..., bool]], Callable[..., bool]]:
    """Registers name(P, p, ...), given its truth at the site of P and for the parameters p, ... as uses."""

    def register(holds: Callable[..., bool]) -> Callable[..., bool]:
        @function(name)
        def bind(scope: Scope, point_node: Node, *parameter_nodes: Node) -> Term:
            point, parameters = scope.point(point_node), [scope.quantity(node) for node in parameter_nodes]
            return Term(
                "predicate",
                data=lambda frame: holds(frame.case.linearised(point), *parameters),
                uses=[("point", point)],
            )

        return holds

    return register
