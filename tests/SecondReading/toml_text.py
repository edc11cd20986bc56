"""Writes a model and its claims as a paper file."""

import json


def written(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{written_key(key)} = {written(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(written, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def written_key(key):
    return key if key.isascii() else f'"{key}"'


def section(heading, table):
    return f"\n{heading}\n" + "".join(f"{key} = {written(value)}\n" for key, value in table.items() if value)


def paper_text(model, claims):
    return "format = 1\n" + section("[model]", model) + "".join(section("[[claim]]", claim) for claim in claims)
