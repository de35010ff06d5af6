"""What the damage needs to know of each dialect."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Dialect:
    token: re.Pattern[str]
    has_brackets: bool  # as short for a function
    definers: tuple[str, ...]
    macro_mark: bytes  # in any source that makes a macro
    odd_bytes: list[bytes]
    operators: list[str]
    operands: str
    templates: list[str]  # programs around an invented form


ODD_BYTES = [b"\0", b"\xff", b"\xc3", b"\xef\xbb\xbf", b"\r", b"*/", b"??/", b"%n", "é’😀".encode(),
             *(bytes([byte]) for byte in b"()\"\\'`,@.:/;# ")]

ARL = Dialect(
    token=re.compile(r""";.*|"(?:[^"\\]|\\.)*"|,@|[()'`,]|[^\s()'`,;"]+"""),
    has_brackets=False,
    definers=("define", "defmacro", "defstruct", "import", "module"),
    macro_mark=b"defmacro",
    odd_bytes=[*ODD_BYTES, b"\n;;' @"],
    operators="""
        quote quasiquote unquote unquote-splicing if define set! lambda begin defmacro module import export export-all
        while and or delay let let* letrec cond case when loop recur for do-list match try-catch catch finally else
        destructuring-bind capture gensym eval load current-env toplevel-env module-ref :: $ @ ~ [ [[ [[<- + - < = c
        car cons list apply map do.call switch tryCatch on.exit return UseMethod NextMethod with missing assign exists
        within subset sapply Reduce funcall call-cc nth append length not $<- [<- %% * get substitute local
    """.split(),
    operands="""
        . ... _ x :x :refer :as :all :rename :reload () (()) (x) (x x) (x . x) (. x) ((x 1)) ((pattern (x y))) (x . 1)
        #nil #t #f NA NaN -Inf 0 -0 -1 1e308 2147483647L NA_integer_ 1i "" "*/" NA_character_ a/b a::b 'x `(,x ,@x) ,x
        (lambda () 1) (lambda (. x) x) (begin) (define x 1) (set! x x) (import list) (while #f)
    """,
    templates=["{}", "(define f (lambda (x) {})) (print (f 1))", "(print (lambda (x . y) {} x))"])

ARC = Dialect(
    token=re.compile(r""";.*|"(?:[^"\\]|\\[\s\S])*"|#;|,@|[][()'`,]|(?:\\.|\|[^|]*\||[^][\s()'`,;"])+"""),
    has_brackets=True,
    definers=("def", "mac", "assign", "=", "defset", "deftem"),
    macro_mark=b"mac",
    odd_bytes=[*ODD_BYTES, b"#\\", b"#|", b"|#", b"#;", b"\\u", *(bytes([byte]) for byte in b"[]{|~!&")],
    operators="""
        quote quasiquote unquote unquote-splicing if fn assign o def mac do let with withs and or when case each for
        while repeat rfn afn aif = ++ push pop swap zap defset compose complement andf annotate eval macex bound
        declare load ccc on-err protect after point thread atomic + - * / mod < > is no car cdr cons list apply map
        len sref scar table obj coerce type err uniq car:cdr ~no odd&is x.0 x!k
    """.split(),
    operands=r"""
        . _ x nil t () (()) (x) (x x) (x . x) (. x) (o) (o x) ((o x 1)) ((o)) ((x (y . z))) (x . 1) 0 -0.0 -1 1/2 1e308
        281474976710656 123456789012345678901234567890 +nan.0 1+2i "" "*/" "\0" "@x" #\a #\nul || |*/| a. .x x.x x!x
        ~x a~b : x:x x&x 'x 'mac 'atstrings `(,x ,@x) ,x ,@x [] [_] (fn () 1) (fn x x) (fn) (if) (assign x) (assign x 1)
    """,
    templates=["{}", "(def f (x) {}) (prn (f 1))", "(prn (fn (x . y) {} x))", "(mac m (x) {}) (m 1)"])

BY_SUFFIX = {".arl": ARL, ".arc": ARC}
