"""Formulas as syntax trees."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

PLAIN_SIGNS = str.maketrans({
    "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~",
    "′": "'", "’": "'", "√": " sqrt", "∞": "inf", "\u200b": "", "\ufeff": "",
})
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
NAME = r"[^\W\d][\w\u0300-\u036f]*"
DIGITS = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
TOKEN = re.compile(rf"(?P<imaginary>{DIGITS}i\b)|(?P<number>{DIGITS})|(?P<name>{NAME})|(?P<sign>\*\*|[<>!=]=|\S)")
RELATIONS = ("<", "<=", ">", ">=", "=", "!=", "~")


class Malformed(Exception):
    """The text is not a paper file as this reading knows them."""


class Node(NamedTuple):
    """`kind` is number, imaginary, name, coordinate, call, list, chain, negative, or an operator."""

    kind: str
    text: str = ""
    children: tuple[Node, ...] = ()


def plain(text: str) -> str:
    """Replaces pasted signs and letters. Subscripts stay, since a declared name may have them."""
    if text.isascii():
        return text
    text = re.sub("[\U0001d400-\U0001d7ffℎ]", lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    text = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: f"^({raised[0].translate(SUPERSCRIPTS)})", text)
    return unicodedata.normalize("NFC", text.translate(PLAIN_SIGNS))


class Parser:
    """Recursive descent. No word is reserved: `and` and `or` are operators only where an operator can stand."""

    def __init__(self, text: str, not_is_a_name: bool) -> None:
        self.text, self.not_is_a_name, self.position = text, not_is_a_name, 0
        spelling = {"**": "^", "==": "="}
        self.tokens = [(found.lastgroup, spelling.get(found[0], found[0])) for found in TOKEN.finditer(plain(text))]
        self.tokens += [("end", "")] * 2

    def take(self, *words: str) -> str | None:
        word = self.tokens[self.position][1]
        if word not in words:
            return None
        self.position += 1
        return word

    def expect(self, word: str) -> None:
        if self.take(word) is None:
            raise Malformed(f"unexpected '{self.tokens[self.position][1]}' in {self.text}")

    def joined(self, kind: str, symbol: str, operand: Callable[[], Node]) -> Node:
        operands = [operand()]
        while self.take(kind, symbol):
            operands.append(operand())
        return Node(kind, "", tuple(operands)) if len(operands) > 1 else operands[0]

    def disjunction(self) -> Node:
        return self.joined("or", "∨", lambda: self.joined("and", "∧", self.negation))

    def starts_operand(self, ahead: int) -> bool:
        kind, word = self.tokens[self.position + ahead]
        if word in ("and", "or"):
            return not self.starts_operand(ahead + 1)
        return kind in ("name", "number", "imaginary") or word in ("(", "[", "¬")

    def negation(self) -> Node:
        if self.take("¬") or (not self.not_is_a_name or self.starts_operand(1)) and self.take("not"):
            return Node("not", "", (self.negation(),))
        operands, relations = [self.sum()], []
        while relation := self.take(*RELATIONS):
            relations.append(relation)
            operands.append(self.sum())
        return Node("chain", " ".join(relations), tuple(operands)) if relations else operands[0]

    def sum(self) -> Node:
        terms = [self.product()]
        while operator := self.take("+", "-"):
            terms.append(self.product() if operator == "+" else Node("negative", "", (self.product(),)))
        return Node("+", "", tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Node:
        node = self.signed()
        while operator := self.take("*", "/"):
            node = Node(operator, "", (node, self.signed()))
        return node

    def signed(self) -> Node:
        if operator := self.take("+", "-"):
            return self.signed() if operator == "+" else Node("negative", "", (self.signed(),))
        base = self.operand()
        return Node("^", "", (base, self.signed())) if self.take("^") else base

    def items(self, closing: str) -> tuple[Node, ...]:
        found = []
        while not self.take(closing):
            if found:
                self.expect(",")
            found.append(self.disjunction())
        return tuple(found)

    def operand(self) -> Node:
        if self.take("("):
            inner = self.disjunction()
            self.expect(")")
            return inner
        if self.take("["):
            return Node("list", "", self.items("]"))
        kind, word = self.tokens[self.position]
        if kind not in ("name", "number", "imaginary"):
            raise Malformed(f"unexpected '{word}' in {self.text}")
        self.position += 1
        if kind == "name" and self.take("("):
            return Node("call", word, self.items(")"))
        if kind == "name" and self.take("."):
            self.position += 1
            return Node("coordinate", self.tokens[self.position - 1][1], (Node("name", word),))
        return Node(kind, word.removesuffix("i") if kind == "imaginary" else word)


def parse(text: str, not_is_a_name: bool = False) -> Node:
    parser = Parser(text, not_is_a_name)
    node = parser.disjunction()
    parser.expect("")
    return node
