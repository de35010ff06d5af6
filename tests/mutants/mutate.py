"""Damage source at random: by bytes, to try the reader, or by forms, to get past it."""

import random
import re
from copy import deepcopy
from typing import Iterator, Union

from dialects import Dialect

Form = Union[str, list["Form"]]

PREFIXES = {"'": "quote", "`": "quasiquote", ",": "unquote", ",@": "unquote-splicing"}
MOST_OTHER_FORMS = 12


def read(text: str, dialect: Dialect) -> list[Form]:
    def until_closed(tokens: Iterator[str]) -> Iterator[Form]:
        for token in tokens:
            if token == ")" or (token == "]" and dialect.has_brackets):
                return
            if token == "(":
                yield list(until_closed(tokens))
            elif token == "[" and dialect.has_brackets:
                yield ["fn", ["_"], list(until_closed(tokens))]
            elif token in PREFIXES:
                yield [PREFIXES[token], next(until_closed(tokens), "x")]
            elif not token.startswith(";"):
                yield token
    return list(until_closed(iter(dialect.token.findall(text))))


def write(form: Form) -> str:
    return form if isinstance(form, str) else f"({' '.join(map(write, form))})"


def places(forms: list[Form]) -> Iterator[tuple[list[Form], int]]:
    for index, form in enumerate(forms):
        yield forms, index
        if isinstance(form, list):
            yield from places(form)


def invent(depth: int, dialect: Dialect, rng: random.Random) -> Form:
    """A call of something that the compiler knows, on whatever comes."""
    if depth == 0:
        return rng.choice(dialect.operators) if rng.random() < 0.15 else rng.choice(read(dialect.operands, dialect))
    count = rng.choice([0, 1, 2, 2, 3, 4])
    return [rng.choice(dialect.operators), *(invent(rng.randrange(depth), dialect, rng) for _ in range(count))]


def excerpt(forms: list[Form], dialect: Dialect, rng: random.Random) -> list[Form]:
    """A run of the forms, with the definitions before it. A short program is quick, and gets further."""
    start = rng.randrange(max(1, len(forms) - MOST_OTHER_FORMS))
    definitions = [form for form in forms[:start] if form and form[0] in dialect.definers]
    return definitions + forms[start:start + MOST_OTHER_FORMS]


def change_form(forms: list[Form], dialect: Dialect, rng: random.Random) -> None:
    everywhere = list(places(forms))
    if not everywhere:
        return
    parent, index = rng.choice(everywhere)
    donor, donor_index = rng.choice(everywhere)
    form = parent[index]
    odd = invent(rng.choice([0, 0, 1, 2]), dialect, rng)
    other = deepcopy(donor[donor_index])
    twin = deepcopy(form)
    choices: list[list[Form]] = [
        [], [odd], [odd], [other], [other], [form, twin], [form, odd], [other, form], [[form]], [[odd, form]],
        form if isinstance(form, list) else [], [form[:rng.randrange(4)]] if isinstance(form, list) else [odd, form]]
    parent[index:index + 1] = rng.choice(choices)


def by_forms(text: str, dialect: Dialect, rng: random.Random) -> bytes:
    forms = excerpt(read(text, dialect), dialect, rng)
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        change_form(forms, dialect, rng)
    return "".join(f"{write(form)}\n" for form in forms).encode()


def by_bytes(text: str, dialect: Dialect, rng: random.Random) -> bytes:
    data = bytearray(text.encode())
    for _ in range(rng.choice([1, 1, 2, 4])):
        start, source = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        choices = [b"", rng.randbytes(1), rng.choice(dialect.odd_bytes),
                   bytes(data[source:source + rng.randrange(40)])]
        data[start:start + rng.choice([0, 0, 1, 1, 8, len(data)])] = rng.choice(choices)
    return bytes(data)


def by_invention(text: str, dialect: Dialect, rng: random.Random) -> bytes:
    """Only the imports survive."""
    imports = [write(form) for form in read(text, dialect) if form and form[0] == "import"]
    template = rng.choice(dialect.templates)
    return "\n".join([*imports, template.format(write(invent(rng.choice([1, 2, 3]), dialect, rng)))]).encode()


def mutate(text: str, dialect: Dialect, rng: random.Random) -> bytes:
    # A program cannot define one of the library's modules under its own name.
    text = re.sub(r"^\(module \S+(.*)", r"(module copy\1\n(import copy :refer :all) (print copy)", text,
                  flags=re.M | re.S) if text.count("(module ") == 1 else text
    return rng.choice([by_bytes, by_forms, by_forms, by_forms, by_invention])(text, dialect, rng)
