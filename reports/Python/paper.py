"""A paper file's TOML as models and claims, whose formulas are still text."""

from __future__ import annotations

import codecs
import re
import sys
import tomllib
import unicodedata
from collections.abc import Collection
from fractions import Fraction
from typing import Any, NamedTuple

from .reals import Number, sign
from .syntax import NAME, Malformed, plain

sys.set_int_max_str_digits(0)

TOML_PIECE = re.compile(
    r'''(?P<kept>"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\#[^\n]*)'''
    r'''|[“”„]{3}(?P<long>.*?)[“”"]{3}|[“”„"](?P<double>[^“”"\n]*)[“”"]'''
    r'''|[‘’](?P<single>[^\n]*?)[‘’'](?=\s*(?:[],}#]|$))'''
    r"|(?P<key>[\w\u0300-\u036f-]+)|(?P<space>[^\S\n])",
    re.DOTALL | re.MULTILINE,
)


def decode(data: bytes) -> str:
    marks = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
    for mark, encoding in marks.items():
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data:
        return data.decode("utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def strict_piece(piece: re.Match[str]) -> str:
    kind, text = piece.lastgroup, piece[piece.lastgroup]
    if kind == "key":
        return text if text.isascii() else f'"{text}"'
    return {"kept": text, "long": f'"""{text}"""', "double": f'"{text}"', "single": f"'''{text}'''", "space": " "}[kind]


def read_toml(text: str) -> dict[str, Any]:
    """A decimal stays text, so that it is exact and keeps its printed digits."""
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    try:
        return tomllib.loads(text, parse_float=lambda digits: digits.replace("_", ""))
    except tomllib.TOMLDecodeError:
        pass
    try:
        return tomllib.loads(TOML_PIECE.sub(strict_piece, text), parse_float=lambda digits: digits.replace("_", ""))
    except tomllib.TOMLDecodeError as error:
        raise Malformed(str(error)) from error


def rational(text: str | int) -> Fraction:
    top, _, bottom = "".join(plain(str(text)).split()).partition("/")
    return Fraction(top) / Fraction(bottom or 1)


def strings(value: Any) -> list[str]:
    return [] if value is None else [str(item) for item in value] if isinstance(value, list) else [str(value)]


def declared(name: str, names: Collection[str]) -> str:
    """The declared name that is meant: `w₁` stands for `w1` or `w_1` unless it is declared itself."""
    name = plain(name).strip()
    if name in names or name.isascii():
        return name
    for spelling in (name, re.sub("[₀-ₜᵢ-ᵪ]+", r"_\g<0>", name)):
        for other in names:
            if unicodedata.normalize("NFKC", other) == unicodedata.normalize("NFKC", spelling):
                return other
    return name


class Domain(NamedTuple):
    """An infinite end is None."""

    low: Fraction | None = Fraction(0)
    high: Fraction | None = None
    has_low: bool = False
    has_high: bool = False

    @staticmethod
    def read(text: str) -> Domain:
        text = plain(text).strip()
        low, high = (None if "inf" in end.lower() else rational(end) for end in text[1:-1].split(","))
        return Domain(low, high, text[0] == "[" and low is not None, text[-1] == "]" and high is not None)

    @property
    def ends(self) -> list[Fraction]:
        return [end for end in dict.fromkeys((self.low, self.high)) if end is not None]

    @property
    def is_positive(self) -> bool:
        """Whether its interior is."""
        return self.low is not None and self.low >= 0

    def holds(self, x: Number) -> bool:
        above = self.low is None or sign(x - self.low if self.low else x) >= (0 if self.has_low else 1)
        return above and (self.high is None or sign(self.high - x) >= (0 if self.has_high else 1))

    def closure(self) -> Domain:
        return Domain(self.low, self.high, True, True)

    def interior(self) -> Domain:
        return Domain(self.low, self.high)

    def __str__(self) -> str:
        low, high = "-inf" if self.low is None else self.low, "inf" if self.high is None else self.high
        return f"{'[' if self.has_low else '('}{low}, {high}{']' if self.has_high else ')'}"


def read_equations(value: Any) -> dict[str, str]:
    equations: dict[str, str] = {}
    name = None
    for line in "\n".join(strings(value)).split("\n"):
        left, equals, right = line.partition("#")[0].partition("=")
        if equals:
            head = "".join(plain(left).split())
            found = re.fullmatch(rf"({NAME})'|d\(?({NAME})\)?/dt", head)
            undotted = unicodedata.normalize("NFD", head).replace("\u0307", "")
            name = found[1] or found[2] if found else unicodedata.normalize("NFC", undotted)
            equations[name] = right
        elif left.strip():
            if name is None:
                raise Malformed(f"'{line}' is no equation")
            equations[name] += " " + left
    return equations


def keyed(table: dict[str, Any] | None, names: Collection[str] = ()) -> dict[str, Any]:
    return {declared(name, names): value for name, value in (table or {}).items()}


class Model:
    def __init__(self, table: dict[str, Any]) -> None:
        self.equations = read_equations(table["equations"])
        self.variables = list(self.equations)
        self.parameters = [plain(name).strip() for name in strings(table.get("parameters"))]
        names = self.variables + self.parameters
        self.domains = {name: Domain.read(text) for name, text in keyed(table.get("domain"), names).items()}
        self.assume = strings(table.get("assume"))
        self.definitions = {name: str(text) for name, text in keyed(table.get("define")).items()}
        self.points = keyed(table.get("points"))
        self.alive = {
            name: [declared(species, names) for species in strings(point["alive"])]
            for name, point in self.points.items()
            if isinstance(point, dict)
        }
        self.coordinates = {name: strings(point) for name, point in self.points.items() if name not in self.alive}
        self.values = {name: keyed(values, names) for name, values in keyed(table.get("values")).items()}
        self.starts = {name: keyed(values, names) for name, values in keyed(table.get("starts")).items()}
        # What is worked out from the model alone is shared by its claims.
        self.cache: dict[Any, Any] = {}


class Claim:
    def __init__(self, table: dict[str, Any], models: dict[str, Model]) -> None:
        self.id = str(table["id"])
        self.existential = plain(table.get("for", "all")).strip().lower() != "all"
        self.model = model = models[plain(table.get("model", ""))]
        self.given, self.iff, self.then = (strings(table.get(key)) for key in ("given", "iff", "then"))
        self.symbols = [plain(name).strip() for name in strings(table.get("symbols"))]
        names = model.variables + model.parameters + self.symbols
        self.definitions = {name: str(text) for name, text in keyed(table.get("define")).items()}
        on = [declared(name, names) for name in strings(table.get("on"))] or model.variables
        self.face = tuple(name for name in model.variables if name in on)
        own = {name: Domain.read(text) for name, text in keyed(table.get("domain"), names).items()}
        self.domains = {name: own.get(name) or model.domains.get(name) or Domain() for name in names}

        varied = [declared(name, names) for name in strings(table.get("vary"))]
        values = model.values[plain(table["values"])] if "values" in table else {}
        fixed = {name: value for name, value in values.items() if name not in varied} | keyed(table.get("at"), names)
        self.fixed = {name: rational(value) for name, value in fixed.items()}
        start = table.get("start")
        start = model.starts[plain(start)] if isinstance(start, str) else keyed(start, names)
        self.start = {name: rational(value) for name, value in start.items()}


def read_paper(text: str) -> dict[str, Claim]:
    """The claims by id, in the file's order. The file is taken to be one that `fwverify check` accepts."""
    document = read_toml(text)
    tables = keyed(document.get("models")) | ({"": document["model"]} if "model" in document else {})
    models = {name: Model(table) for name, table in tables.items()}
    if len(models) == 1:
        models.setdefault("", *models.values())
    return {claim.id: claim for claim in (Claim(table, models) for table in document.get("claim", []))}
