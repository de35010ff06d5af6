"""Shapes of calls, the calls that they stand for, and the text of those in Arl and in R.

A shape is Arl code with holes:

    <name>     a form from the pool of that name, in pools.py
    {a b c}    one of these; as the head of a whole shape, each in turn
    ?x         x or nothing; ?:key x leaves out both
    *x         none to seven of x, of which none, some or all have keywords
    +x         one to seven of x, likewise
"""

import random
import re
from typing import Iterator, Union

from pools import POOLS

Form = Union[str, list["Form"]]

TOKEN = re.compile(r';.*|"(?:[^"\\]|\\.)*"|[(){}]|[?*+](?=[<({":])(?!<-)|[^\s(){}]+')
CHOICE = "{"
MARKS = ("?", "*", "+")
R_CONSTANTS = {"#t": "TRUE", "#f": "FALSE", "#nil": "NULL"}


def read(text: str) -> list[Form]:
    def until_closed(tokens: Iterator[str]) -> list[Form]:
        forms: list[Form] = []
        for token in tokens:
            if token in (")", "}"):
                break
            if token in ("(", CHOICE):
                inner = until_closed(tokens)
                forms.append([CHOICE, *inner] if token == CHOICE else inner)
            elif not token.startswith(";"):
                forms.append(token)
        return forms
    return until_closed(iter(TOKEN.findall(text)))


def read_shapes(text: str) -> list[Form]:
    """One shape for each function that a line names."""
    return [[head, *shape[1:]] for shape in read(text)
            for head in (shape[0][1:] if shape[0][0] == CHOICE else [shape[0]])]


CHOICES = {f"<{name}>": read(text) for name, text in POOLS.items()}


def is_keyword(form: Form) -> bool:
    return isinstance(form, str) and form.startswith(":")


def expand_many(shape: Form, may_be_none: bool, rng: random.Random) -> Iterator[Form]:
    share_named = rng.choice([0, 0, 0, 0.6, 1])
    for _ in range(rng.choice([0] * may_be_none + [1, 1, 2, 2, 3, 3, 4, 7])):
        if rng.random() < share_named:
            yield rng.choice([":a", ":b", ":ab"])
        yield expand(shape, rng)


def expand_arguments(shapes: Iterator[Form], rng: random.Random) -> Iterator[Form]:
    for shape in shapes:
        if shape not in MARKS:
            yield expand(shape, rng)
        elif shape == "?":
            group = [next(shapes)]
            if is_keyword(group[0]):
                group.append(next(shapes))
            if rng.random() < 0.45:
                yield from (expand(part, rng) for part in group)
        else:
            yield from expand_many(next(shapes), shape == "*", rng)


def expand(shape: Form, rng: random.Random) -> Form:
    if isinstance(shape, str):
        return expand(rng.choice(CHOICES[shape]), rng) if re.fullmatch(r"<[a-z-]+>", shape) else shape
    if shape[0] == CHOICE:
        return expand(rng.choice(shape[1:]), rng)
    return [expand(shape[0], rng), *expand_arguments(iter(shape[1:]), rng)]


def function_name(call: Form) -> str:
    """What a call is there to try: its head, or that of the last form of a begin."""
    return function_name(call[-1]) if call[0] == "begin" else str(call[0]).removeprefix("base::")


def arl_text(form: Form) -> str:
    return form if isinstance(form, str) else f"({' '.join(map(arl_text, form))})"


def r_text(form: Form) -> str:
    if isinstance(form, str):
        return f"`{form.removeprefix('base::')}`" if form.startswith("base::") else R_CONSTANTS.get(form, form)
    head, *rest = form
    if head == "lambda":
        return f"function({', '.join(map(str, rest[0]))}) {r_text(rest[1])}"
    arguments = "".join(f"`{part[1:]}` = " if is_keyword(part) else f"{r_text(part)}, " for part in rest)
    name = "{" if head == "begin" else str(head).removeprefix("base::")
    return f"`{name}`({arguments.removesuffix(', ')})"
