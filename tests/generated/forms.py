"""Random expressions, statements and functions, from the shapes of grammar.py. All of them end."""

import itertools
import random
import re
from dataclasses import dataclass, replace

from grammar import LEAVES, SHAPES, STATEMENTS, WRAPPERS

HOLE = re.compile(r"<([$!]?)([a-z0-9]+)>")
DATA = ["num", "num", "vec", "vec", "vec", "list", "mat", "any"]

Variable = tuple[str, str]  # name, kind


@dataclass(frozen=True)
class Function:
    """The last `optional` of its parameters have defaults. A recursive one takes its depth before them all."""
    name: str
    result: str
    parameters: tuple[Variable, ...]
    optional: int = 0
    has_rest: bool = False
    is_recursive: bool = False


@dataclass(frozen=True)
class Scope:
    variables: tuple[Variable, ...] = ()
    functions: tuple[Function, ...] = ()
    result: str = ""  # the kind that `return` takes, if it may stand here
    in_loop: bool = False

    def having(self, *variables: Variable) -> "Scope":
        return replace(self, variables=self.variables + variables)

    def in_lambda(self, result: str, *parameters: Variable) -> "Scope":
        # Out of reach are the variables that hold functions, so that no function comes to call itself.
        visible = tuple(variable for variable in self.variables if variable[1] != "fn")
        return Scope(visible + parameters, self.functions, result)


class Writer:
    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.numbers = itertools.count(1)
        self.mischief = 0.02  # how often a hole gets another kind

    def name(self, prefix: str) -> str:
        return f"{prefix}{next(self.numbers)}"

    def chance(self, odds: float) -> bool:
        return self.rng.random() < odds

    def variable(self, kind: str, scope: Scope) -> str | None:
        names = [name for name, held in scope.variables if held == kind or (kind == "any" and held in DATA)]
        return self.rng.choice(names[-5:] if self.chance(0.7) else names) if names else None

    def leaf(self, kind: str, scope: Scope) -> str:
        if kind == "num" and self.chance(0.08):
            kind = "odd"
        name = self.variable(kind, scope) if self.chance(0.4 if kind == "at" else 0.8) else None
        return name or self.rng.choice(LEAVES[kind])

    def fill(self, shape: str, scope: Scope, depth: int, same: str = "any") -> str:
        chosen: dict[str, str] = {}

        def hole(match: re.Match[str]) -> str:
            mark, kind = match.groups()
            if mark:
                name = self.variable(kind, scope) or self.leaf(kind, scope)
                return chosen.setdefault(kind, name) if mark == "!" else name
            if kind == "statement":
                return self.statement(scope, depth - 1)
            if kind == "leaf":
                return self.leaf(same, scope)
            return self.expression(same if kind == "same" else kind, scope, depth - 1)

        return HOLE.sub(hole, shape)

    def expression(self, kind: str, scope: Scope, depth: int) -> str:
        if kind in ("fn2", "predicate") or (kind == "fn" and self.chance(0.7)):
            return self.callback(kind, scope, depth)
        if kind != "fn" and self.chance(self.mischief):
            kind = "astray" if kind in ("at", "astray") else "any"
        if depth <= 0 or kind in ("astray", "fn") or self.chance(0.85 if kind == "at" else 0.25):
            return self.leaf(kind, scope)
        callees = [function for function in scope.functions if function.result == kind]
        if callees and self.chance(0.35):
            return self.call(self.rng.choice(callees), scope, depth)
        if self.chance(0.15):
            return self.fill(self.rng.choice(WRAPPERS), scope, depth, kind)
        if self.chance(0.12) and kind != "at":
            return self.rng.choice([self.let, self.loop, self.guarded])(kind, scope, depth)
        return self.fill(self.rng.choice(SHAPES[kind]), scope, depth)

    def callback(self, kind: str, scope: Scope, depth: int) -> str:
        parameters = [(self.name("x"), "num") for _ in range(2 if kind == "fn2" else 1)]
        result = "test" if kind == "predicate" else "num"
        body = self.body(result, scope.in_lambda(result, *parameters), depth, self.rng.randrange(2))
        return f"(lambda ({' '.join(name for name, _ in parameters)}) {body})"

    def call(self, function: Function, scope: Scope, depth: int, fuel: str = "") -> str:
        count = len(function.parameters) - self.rng.randint(0, function.optional)
        plain = self.rng.randint(0, count) if self.chance(0.25) else count
        arguments = [self.expression(kind, scope, depth - 1) for _, kind in function.parameters[:count]]
        named = [f":{name} {text}" for (name, _), text in zip(function.parameters[plain:], arguments[plain:])]
        self.rng.shuffle(named)
        words = [fuel or str(self.rng.randrange(4))] * function.is_recursive + arguments[:plain] + named
        if function.has_rest and count == len(function.parameters):
            words += [self.expression("num", scope, depth - 1) for _ in range(self.rng.randrange(4))]
        operator = f"(opaque {function.name})" if self.chance(0.08) else function.name
        return f"({' '.join([operator, *words])})"

    def let(self, kind: str, scope: Scope, depth: int) -> str:
        # A name may hide an outer one, which a conditional define then reaches.
        held = self.rng.choice(DATA)
        name = (self.variable(held, scope) if held != "any" and self.chance(0.2) else None) or self.name("v")
        body = self.body(kind, scope.in_lambda(kind, (name, held)), depth - 1, self.rng.randrange(3))
        return f"(let (({name} {self.expression(held, scope, depth - 1)})) {body})"

    def loop(self, kind: str, scope: Scope, depth: int) -> str:
        counter, held = self.name("i"), self.rng.choice(DATA)
        first, second = self.name("v"), self.name("v")
        inner = replace(scope.in_lambda(kind, (counter, "at"), (first, kind), (second, held)), result="")
        starts = self.fill(f"({first} <{kind}>) ({second} <{held}>)", scope, depth)
        steps = f"{second} {first}" if held == kind and self.chance(0.4) else f"<{kind}> <{held}>"
        turn = self.fill(f"(if (> {counter} 2) <{kind}> (recur (+ {counter} 1) {steps}))", inner, depth)
        return f"(loop (({counter} 1) {starts}) {turn})"

    def guarded(self, kind: str, scope: Scope, depth: int) -> str:
        inner = scope.in_lambda(kind)
        body = self.fill(f"(begin <statement> <{kind}>)", inner, depth)
        return f"(try-catch {body} (catch e (show (conditionMessage e)) {self.leaf(kind, inner)}))"

    def repetition(self, scope: Scope, depth: int) -> str:
        counter = self.name("i")
        one = self.rng.choice(["1", "1L"])
        body = self.fill("<statement> <statement>", replace(scope.having((counter, "at")), in_loop=True), depth)
        return f"(begin (define {counter} (- {one} {one})) " \
            f"(while (< {counter} 3) (set! {counter} (+ {counter} {one})) {body}))"

    def statement(self, scope: Scope, depth: int) -> str:
        exits = ["(break)", "(next)"] * scope.in_loop + [f"(return <{scope.result}>)"] * bool(scope.result)
        if exits and self.chance(0.1):
            return self.fill(f"(if <test> {self.rng.choice(exits)})", scope, depth)
        if depth > 0 and self.chance(0.1):
            return self.repetition(scope, depth)
        if depth > 0 and scope.functions and self.chance(0.25):
            function = self.rng.choice(scope.functions)
            target, call = self.variable(function.result, scope), self.call(function, scope, depth)
            return f"(set! {target} {call})" if target and function.result != "any" else call
        kind = self.rng.choice(DATA[:-1])
        if self.chance(0.04) and (name := self.variable(kind, scope)):
            return self.fill(f"(if <test> (define {name} <{kind}>))", scope, depth)
        shapes = [shape for shape in STATEMENTS if (depth > 0 or not re.search("<statement>|<fn>", shape))
                  and all(self.variable(kind, scope) for mark, kind in HOLE.findall(shape) if mark)]
        return self.fill(self.rng.choice(shapes), scope, depth)

    def definition(self, scope: Scope, depth: int) -> tuple[str, Scope]:
        if depth > 1 and self.chance(0.2):
            text, functions = self.functions(scope, depth - 1)
            return text, replace(scope, functions=scope.functions + functions)
        name, kind = self.name("v"), self.rng.choice([*DATA, "fn"] if depth > 1 else DATA)
        value = self.expression(kind, scope, self.rng.randint(0, depth))
        return f"(define {name} {value})", scope.having((name, kind))

    def body(self, kind: str, scope: Scope, depth: int, length: int) -> str:
        forms = []
        for _ in range(length):
            form, scope = self.definition(scope, depth) if self.chance(0.35) else (self.statement(scope, depth), scope)
            forms.append(form)
        return " ".join([*forms, self.expression(kind, scope, depth)])

    def parameter_list(self, function: Function, scope: Scope) -> tuple[str, Scope]:
        words = ["depth"] * function.is_recursive
        scope = scope.in_lambda(function.result)
        required = len(function.parameters) - function.optional
        for index, (name, kind) in enumerate(function.parameters):
            default = self.expression(kind, replace(scope, result=""), 1)
            if kind == "list" and index < required and self.chance(0.2):
                head = self.name("v")
                words.append(f"(pattern ({head} . {name}))")
                scope = scope.having((head, "num"))
            else:
                words.append(name if index < required else f"({name} {default})")
            scope = scope.having((name, kind))
        if function.has_rest:
            rest = self.name("v")
            words += [".", rest]
            scope = scope.having((rest, "list"))
        return f"({' '.join(words)})", scope

    def functions(self, scope: Scope, depth: int) -> tuple[str, tuple[Function, ...]]:
        """One function, or two that call each other."""
        result, is_recursive = self.rng.choice(DATA), self.chance(0.35)
        group = []
        for _ in range(self.rng.randint(1, 2) if is_recursive else 1):
            kinds = [result][:self.rng.randrange(4)] + self.rng.sample(DATA, self.rng.randrange(3))
            parameters = tuple((self.name("p") + "x", kind) for kind in kinds)
            optional = self.rng.randint(0, len(kinds)) if self.chance(0.25) else 0
            group.append(Function(self.name("f"), result, parameters, optional, self.chance(0.1), is_recursive))
        return "\n".join(self.function(each, group, scope, depth) for each in group), tuple(group)

    def function(self, function: Function, group: list[Function], scope: Scope, depth: int) -> str:
        parameters, inner = self.parameter_list(function, scope)
        body = self.body(function.result, inner, self.rng.randint(min(1, depth), depth), self.rng.randrange(4))
        if function.is_recursive:
            again = self.call(self.rng.choice(group), inner, depth, "(- depth 1)")
            shape = self.rng.choice(["@", "@", "(begin <statement> @)", "(if <test> @ <same>)", "(car (list @ <any>))"])
            body = f"(if (<= depth 0) (begin {body}) {self.fill(shape, inner, depth, function.result)})"
            body = body.replace(" @", f" {again}")
        return f"(define {function.name} (lambda {parameters} {body}))"
