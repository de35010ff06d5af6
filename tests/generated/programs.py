"""A program is a preamble, many checks that do not depend on each other, and an ending."""

import random
import re
from dataclasses import dataclass, replace

from forms import DATA, HOLE, Scope, Writer
from grammar import ALIASING, LEAVES, OPERATORS

# Which of NA and NaN comes of the two together is up to the processor, so `show` prints them alike.
PREAMBLE = """\
(module helpers (export loop recur opaque show attempt)
(import looping :refer (loop recur))
(define hiding-place (new.env))
(define opaque (lambda (x) (assign "x" x :envir hiding-place) ($ hiding-place "x")))
(define text-of
  (lambda (x depth)
    (cond ((is.function x) "fn")
          ((is.null x) "nil")
          ((pair? x) "pair")
          ((is.symbol x) (as.character x))
          ((not (list? x)) (paste (c (typeof x) (names x) (dim x) (sub "NaN" "NA" (paste x))) :collapse " "))
          ((= depth 0) "...")
          (else (paste (c "(" (names x) (unlist (map (lambda (y) (text-of y (- depth 1))) x)) ")") :collapse " ")))))
(define show (lambda (x) (cat (text-of x 3) "\\n") #nil))
(define attempt (lambda (thunk) (try-catch (show (thunk)) (catch e (cat "error:" (conditionMessage e) "\\n"))))))
(import helpers :refer :all)
"""

# A program may take these names for itself half way through.
REDEFINED = ["abs", "floor", "sqrt", "exp", "rev", "-", "length", "car", "sum"]


@dataclass(frozen=True)
class Program:
    seed: int
    is_open: bool  # it calls eval, so its names are bound late and `arl` runs it form by form
    checks: list[str]
    ending: str

    def text(self) -> str:
        checks = [f'(cat "== {index}\\n")\n{check}\n' for index, check in enumerate(self.checks)]
        return "\n".join([f";; Seed {self.seed}\n{PREAMBLE}", *checks, f'(cat "== end\\n")\n{self.ending}\n'])


class CheckWriter(Writer):
    def __init__(self, rng: random.Random, is_open: bool) -> None:
        super().__init__(rng)
        self.is_open = is_open

    def surroundings(self, variable_count: int, function_count: int) -> tuple[list[str], Scope]:
        """Definitions that cannot fail, and so may stand at top level."""
        self.mischief = self.rng.choice([0, 0, 0.01, 0.05])
        forms, scope = [], Scope()
        for kind in ["vec", "vec", "num", *self.rng.sample(DATA, 4)][:variable_count]:
            name = self.name("g")
            forms.append(f"(define {name} {self.leaf(kind, scope)})")
            scope = scope.having((name, kind))
        for _ in range(function_count):
            text, functions = self.functions(scope, 2)
            forms.append(text)
            scope = replace(scope, functions=scope.functions + functions)
        return forms, scope

    @staticmethod
    def everything(scope: Scope) -> str:
        return f"(list {' '.join(name for name, kind in scope.variables if kind in DATA)})"

    def statement(self, scope: Scope, depth: int) -> str:
        text = super().statement(scope, depth)
        leaves = any(word in text for word in ["(return", "(break", "(next"])
        return f"(eval '{text})" if self.is_open and not leaves and self.chance(0.05) else text

    def in_function(self) -> str:
        """Local variables, which are shown only in part, so that the others die early."""
        forms, scope = self.surroundings(self.rng.choice([0, 0, 3]), self.rng.randrange(3))
        scope, body = scope.in_lambda("any"), []
        for kind in ["vec", "vec", "num", self.rng.choice(DATA)]:
            name = self.name("v")
            body.append(f"(define {name} {self.expression(kind, scope, 1)})")
            scope = scope.having((name, kind))
        for _ in range(self.rng.randint(2, 7)):
            form, scope = self.definition(scope, 3) if self.chance(0.3) else (self.statement(scope, 3), scope)
            body.append(form)
        shown = self.fill("(list <$vec> ([[ <$vec> 1) <$num> <$any>)", scope, 1)
        body.append(self.everything(scope) if self.chance(0.4) else shown)
        return "\n".join([*forms, "(attempt (lambda ()\n  " + "\n  ".join(body) + "))"])

    def at_top_level(self) -> str:
        forms, scope = self.surroundings(self.rng.randint(3, 6), self.rng.randrange(4))
        for _ in range(self.rng.randint(3, 7)):
            if scope.functions and self.chance(0.15):
                forms.append(self.redefinition(scope))
            elif self.chance(0.3):
                shape = self.rng.choice(["(define <$vec> <$vec>)", "(set! <$vec> <$vec>)"])
                forms.append(self.fill(shape, scope, 0))
            else:
                forms.append(f"(tryCatch {self.statement(scope, 3)} :error (lambda (e) (show (conditionMessage e))))")
        return "\n".join([*forms, f"(show {self.everything(scope)})"])

    def redefinition(self, scope: Scope) -> str:
        index = self.rng.randrange(len(scope.functions))
        function = scope.functions[index]
        earlier = tuple(each for each in scope.functions[:index] if not each.is_recursive)
        text = self.function(function, [function], replace(scope, functions=earlier), 2)
        ways = [text, text.replace("(define", "(set!", 1), f"(if (opaque {self.leaf('test', scope)}) {text})"]
        return self.rng.choice(ways + [f"(eval '{text})"] * self.is_open)

    def shuffling(self, shape: str, vectors: list[str], functions: list[str], depth: int) -> str:
        same = self.rng.choice(vectors)

        def hole(match: re.Match[str]) -> str:
            mark, kind = match.groups()
            if mark:
                return same if mark == "!" else self.rng.choice(vectors)
            if kind in ("n", "f"):
                return self.name("") if kind == "n" else self.rng.choice(functions)
            shapes = ALIASING[kind] if depth > 0 else ALIASING[kind][:1]
            return self.shuffling(self.rng.choice(shapes), vectors, functions, depth - 1)

        return HOLE.sub(hole, shape)

    def aliasing(self) -> str:
        """Two vectors that functions share, as globals, in boxes or in a module, and three that are private."""
        shared, functions = [self.name("g"), self.name("g")], ["pmax"]
        forms = [f"(define {name} (c 0 0))" for name in shared]
        for _ in range(self.rng.randint(1, 3)):
            # A loop keeps a function from being inlined.
            body = "(while (opaque #f) 0) " * self.rng.randrange(2) + "<do> " * self.rng.randrange(3)
            body += self.rng.choice(["<v>", "<v>", "(c ([[ a 1) ([[ b 1))", "([[<- a 1 ([[ b 2))"])
            body = self.shuffling(body, self.rng.choice([shared, ["a", "b"], [*shared, "a"]]), functions, 2)
            functions = [*(name for name in functions if name != "pmax"), self.name("f")]
            forms.append(f"(define {functions[-1]} (lambda (a b) {body}))")
        vectors = [*shared, "u", "v", "w"]
        use = f"(define u (c 1 2)) (define v ([[<- (c 3 4) 1 5)) (define w {shared[0]})"
        use += self.shuffling("\n  <do>" * self.rng.randint(3, 8) + " (list <v> <$v>)", vectors, functions, 3)
        use = f"(attempt (lambda () {use}))\n(show ({functions[-1]} {' '.join(shared)}))"
        text, place = "\n".join(forms), self.rng.choice(["top", "top", "boxes", "boxes", "module"])
        if place == "module":
            name = self.name("m")
            return f"(module {name} (export-all) (import helpers :refer :all)\n{text})\n" \
                f"(import {name} :refer :all)\n{use}"
        return f"{text}\n{use}" if place == "top" else f"(attempt (lambda ()\n{text}\n{use}))"

    def out_of_order(self) -> str:
        """Definitions and uses in any order, so that some names are read before they have a value."""
        value, inner, outer = self.name("g"), self.name("f"), self.name("f")
        forms = [f"(define {value} {self.leaf('num', Scope())})", f"(define {inner} (lambda () 0))",
                 f"(define {inner} (lambda () (list {value})))", f"(define {outer} (lambda () ({inner})))",
                 *[f"(attempt (lambda () ({self.rng.choice([outer, outer, inner])})))" for _ in range(4)]]
        self.rng.shuffle(forms)
        text = "\n".join(forms)
        return text if self.chance(0.7) else f"(attempt (lambda ()\n{text}))"

    def on_edges(self) -> str:
        """One operator on numbers that are known to the compiler to different degrees. `write` tells NA from NaN."""
        operator, name = self.rng.choice(OPERATORS), self.name("f")
        forms = [f"(define {name} (lambda (a b) (if (opaque #f) (list a b a b a b) ({operator} a b))))"]
        for _ in range(3):
            a, b = (self.rng.choice(LEAVES["odd"] + LEAVES["num"]) for _ in range(2))
            if not (a.startswith("NA") and b == "NaN" or a == "NaN" and b.startswith("NA")):
                call = self.rng.choice([f"({operator} {a} {b})", f"({operator} (opaque {a}) {b})", f"({name} {a} {b})"])
                forms.append(f"(attempt (lambda () (list (write {call}) (if {call} 1 2))))")
        return "\n".join(forms)

    def deep_tail_calls(self) -> str:
        first, second = self.name("f"), self.name("f")
        scope = Scope((("v", "vec"), ("n", "num")))
        ways = ["({} {})", "((opaque {}) {})", "(funcall {} (list {}))", "(and #t ({} {}))", "(return ({} {}))"]
        forms = []
        for name, other in [(first, second), (second, self.rng.choice([first, second]))]:
            step = self.rng.choice(["v", "([[<- v 1 n)", "([[<- v 2 (+ ([[ v 2) 1))"])
            call = self.rng.choice(ways).format(other, f"(- n 1) {step}")
            forms.append(f"(define {name} (lambda (n v) (if (< n 1) {self.expression('any', scope, 1)} {call})))")
        start = f"(define v {self.leaf('vec', Scope())})"
        return "\n".join([*forms, f"(attempt (lambda () {start} (list ({first} 3000 v) v)))"])

    def result(self) -> tuple[str, str]:
        """Definitions, and an expression whose value may be invisible."""
        name = self.name("f")
        inner = self.rng.choice(["(invisible 1)", "(define z 2)", "3", "(print 4)", '(tryCatch (invisible 5))'])
        shapes = ["{}", "(return {})", "(begin 0 {})", "(if (opaque #t) {} 0)", "(or #f {})", "(or {} 0)",
                  "(let ((y {})) y)", "(let ((y 0)) {})", "(car (list {}))", "(identity {})", "(invisible {})",
                  "((lambda (y) (return y)) {})", "(funcall (lambda () {}) ())"]
        body, outer = self.rng.choice(shapes), self.rng.choice([shapes[0], *shapes[2:]])
        function = f"(define {name} (lambda (x) {body.format(self.rng.choice(['x', inner]))}))"
        return function, f"((lambda () {outer.format(f'({name} {inner})')}))"

    def visibility(self) -> str:
        function, expression = self.result()
        return f"{function}\n(show (capture.output {expression}))"

    def takeover(self) -> str:
        name, old = self.rng.choice(REDEFINED), self.name("f")
        text = f"(define {name} (lambda (x . more) (if (null? more) ({old} x) ({old} x (nth more 0)))))"
        text = text if name in ("-", "length", "car") else f"(define {name} (lambda (x) (c ({old} x))))"
        return f"(define {old} {name})\n" + (f"(eval '{text})" if self.is_open else text)

    def ending(self) -> str:
        if self.chance(0.7):
            return "\n".join(self.result())
        return self.rng.choice(["(quit :status 3)", '(error "the end")', "([[ (opaque (c 1 2)) 3)", "(no-such-name)"])


def generate(seed: int, check_count: int) -> Program:
    rng = random.Random(seed)
    writer = CheckWriter(rng, is_open=seed % 4 == 0)
    kinds = [writer.in_function, writer.at_top_level, writer.out_of_order, writer.on_edges, writer.deep_tail_calls,
             writer.visibility, writer.aliasing]
    checks = [write() for write in rng.choices(kinds, [20, 8, 2, 3, 1, 3, 15], k=check_count)]
    if writer.chance(0.3):
        checks.insert(rng.randrange(check_count), writer.takeover())
    return Program(seed, writer.is_open, checks, writer.ending())
