"""Damage Arl source at random: by bytes, to try the reader, or by forms, to get past it."""

import random
import re
from typing import Iterator, Union

Form = Union[str, list["Form"]]

TOKEN = re.compile(r""";.*|"(?:[^"\\]|\\.)*"|,@|[()'`,]|[^\s()'`,;"]+""")
PREFIXES = {"'": "quote", "`": "quasiquote", ",": "unquote", ",@": "unquote-splicing"}
DEFINERS = ("define", "defmacro", "defstruct", "import", "module")
MOST_OTHER_FORMS = 12

ODD_BYTES = [b"\0", b"\xff", b"\xc3", b"\xef\xbb\xbf", b"\r", b"\n;;' @", b"*/", b"??/", b"%n", "é’😀".encode(),
             *(bytes([byte]) for byte in b"()\"\\'`,@.:/;# ")]
OPERATORS = """
    quote quasiquote unquote unquote-splicing if define set! lambda begin defmacro module import export export-all
    while and or delay let let* letrec cond case when loop recur for do-list match try-catch catch finally else
    destructuring-bind capture gensym eval load current-env toplevel-env module-ref :: $ @ ~ [ [[ [[<- + - < = c
    car cons list apply map do.call switch tryCatch on.exit return UseMethod NextMethod with missing assign exists
    within subset sapply Reduce funcall call-cc nth append length not $<- [<- %% * get substitute local
""".split()
OPERANDS = """
    . ... _ x :x :refer :as :all :rename :reload () (()) (x) (x x) (x . x) (. x) ((x 1)) ((pattern (x y))) (x . 1)
    #nil #t #f NA NaN -Inf 0 -0 -1 1e308 2147483647L NA_integer_ 1i "" "*/" NA_character_ a/b a::b 'x `(,x ,@x) ,x
    (lambda () 1) (lambda (. x) x) (begin) (define x 1) (set! x x) (import list) (while #f)
"""


def read(text: str) -> list[Form]:
    def until_closed(tokens: Iterator[str]) -> Iterator[Form]:
        for token in tokens:
            if token == ")":
                return
            if token == "(":
                yield list(until_closed(tokens))
            elif token in PREFIXES:
                yield [PREFIXES[token], next(until_closed(tokens), "x")]
            elif not token.startswith(";"):
                yield token
    return list(until_closed(iter(TOKEN.findall(text))))


def write(form: Form) -> str:
    return form if isinstance(form, str) else f"({' '.join(map(write, form))})"


def places(forms: list[Form]) -> Iterator[tuple[list[Form], int]]:
    for index, form in enumerate(forms):
        yield forms, index
        if isinstance(form, list):
            yield from places(form)


def invent(depth: int, rng: random.Random) -> Form:
    """A call of something that the compiler knows, on whatever comes."""
    if depth == 0:
        return rng.choice(OPERATORS) if rng.random() < 0.15 else rng.choice(read(OPERANDS))
    return [rng.choice(OPERATORS), *(invent(rng.randrange(depth), rng) for _ in range(rng.choice([0, 1, 2, 2, 3, 4])))]


def excerpt(forms: list[Form], rng: random.Random) -> list[Form]:
    """A run of the forms, with the definitions before it. A short program is quick, and gets further."""
    start = rng.randrange(max(1, len(forms) - MOST_OTHER_FORMS))
    definitions = [form for form in forms[:start] if form and form[0] in DEFINERS]
    return definitions + forms[start:start + MOST_OTHER_FORMS]


def change_form(forms: list[Form], rng: random.Random) -> None:
    everywhere = list(places(forms))
    if not everywhere:
        return
    parent, index = rng.choice(everywhere)
    donor, donor_index = rng.choice(everywhere)
    form = parent[index]
    odd = invent(rng.choice([0, 0, 1, 2]), rng)
    other = read(write(donor[donor_index]))[0]
    twin = read(write(form))[0]
    choices: list[list[Form]] = [
        [], [odd], [odd], [other], [other], [form, twin], [form, odd], [other, form], [[form]], [[odd, form]],
        form if isinstance(form, list) else [], [form[:rng.randrange(4)]] if isinstance(form, list) else [odd, form]]
    parent[index:index + 1] = rng.choice(choices)


def by_forms(text: str, rng: random.Random) -> bytes:
    forms = excerpt(read(text), rng)
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        change_form(forms, rng)
    return "".join(f"{write(form)}\n" for form in forms).encode()


def by_bytes(text: str, rng: random.Random) -> bytes:
    data = bytearray(text.encode())
    for _ in range(rng.choice([1, 1, 2, 4])):
        start, source = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        choices = [b"", rng.randbytes(1), rng.choice(ODD_BYTES), bytes(data[source:source + rng.randrange(40)])]
        data[start:start + rng.choice([0, 0, 1, 1, 8, len(data)])] = rng.choice(choices)
    return bytes(data)


def by_invention(text: str, rng: random.Random) -> bytes:
    """Only the imports survive."""
    imports = [write(form) for form in read(text) if form and form[0] == "import"]
    template = rng.choice(["{}", "(define f (lambda (x) {})) (print (f 1))", "(print (lambda (x . y) {} x))"])
    return "\n".join([*imports, template.format(write(invent(rng.choice([1, 2, 3]), rng)))]).encode()


def mutate(text: str, rng: random.Random) -> bytes:
    # A program cannot define one of the library's modules under its own name.
    text = re.sub(r"^\(module \S+(.*)", r"(module copy\1\n(import copy :refer :all) (print copy)", text,
                  flags=re.M | re.S) if text.count("(module ") == 1 else text
    return rng.choice([by_bytes, by_forms, by_forms, by_forms, by_invention])(text, rng)
