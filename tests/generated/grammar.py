"""The shapes of the generated code. <kind> is a hole for an expression of that kind, and <$kind> for a variable.

A kind is only what a value is likely to be: now and then a hole gets another, so that types mix and calls fail.
Positions stay small and a vector grows by single items, so that no program needs much memory.
"""

LEAVES: dict[str, list[str]] = {
    "num": ["0", "1", "2", "3", "7", "-1", "0.5", "-2.5", "100", "1e300", "0L", "1L", "2L", "-3L", "5L"],
    "odd": ["NA", "NA_real_", "NA_integer_", "NaN", "Inf", "-Inf", "2147483647L", "-2147483647L", "46341L", "#t", "#f"],
    "at": ["1", "1", "1", "2", "2", "2", "1L", "2L", "3", "3L", "1.5"],
    "astray": ["0", "-1", "4", "6L", "NA_real_", "NA_integer_", "NA", "#t", '"a"', "(c 1 2)", "(c 2L 1L)"],
    "vec": ["(c 1 2 3)", "(c 4 5 6 7)", "(numeric 3)", "(c 1L 2L 3L)", "(seq_len 4)", "(rep 0.5 3)", "(integer 3)",
            "(c #t #f NA)", "(c :a 1 :b 2 :c 3)", "(c 1 NA 3)", "(seq 1 3)", "([[<- (numeric 3) 1 8)",
            "([[<- (integer 3) 2 9L)", "([[<- (logical 3) 2 #t)"],
    "list": ["(list 1 2 3)", "'(4 5 6)", "(list :a 1 :b 2 :c 3)", "(list 1L 2.5 NA)", "([[<- (list 1 2 3) 1 8)",
             "(as.list (c 7 8 9))"],
    "mat": ["(matrix 0 3 3)", "(matrix (seq_len 9) 3)", "([<- (matrix 1.5 3 3) 1 1 4)"],
    "test": ["#t", "#f"],
    "any": ["#nil", "()", '"a"', '"1"', "'a", "'b", '(c "x" "y" "z")', "(cons 1 2)", "(numeric 0)", "(c :n 0)", "':k"],
    "fn": ["abs", "-", "identity", "sqrt", "list", "floor"],
}

# A shape that is listed twice is twice as likely.
SHAPES: dict[str, list[str]] = {
    "num": [
        "(+ <num> <num>)", "(+ <num> <num>)", "(- <num> <num>)", "(* <num> <num>)", "(* <num> <num>)",
        "(/ <num> <num>)", "(%% <num> <num>)", "(%/% <num> <num>)", "(^ <num> 2)", "(^ <num> <at>)", "(- <num>)",
        "(+ <num> <num> <num>)", "(+ (* <num> <num>) <num>)", "(abs <num>)", "(sqrt <num>)", "(floor <num>)",
        "(ceiling <num>)", "(exp <num>)", "(log <num>)", "(min <num> <num>)", "(max <num> <num>)",
        "([[ <$vec> <at>)", "([[ <$vec> <at>)", "([[ <vec> <at>)", "([ <vec> <at>)", "([[ <list> <at>)",
        "([ <mat> <at> <at>)", "([[ <$mat> <at> <at>)", "(nth <list> 1)", "(nth <vec> <at>)", "(car <list>)",
        "(cadr <list>)", '($ <list> "a")', "(length <any>)", "(sum <vec>)", "(nrow <mat>)", "(as.integer <num>)",
        "(as.numeric <num>)", "(<fn> <num>)", "(<fn> <num>)", "(reduce <fn2> <list>)", "(foldl <fn2> <vec> <num>)",
        "(funcall <fn> (list <num>))", "(case <any> ((1) <num>) ((a) <num>) ((2L 0.5) 9) (else <num>))",
    ],
    "at": ["(opaque <at>)", "(length <$vec>)", "(min 3 (max 1 <num>))"],
    "vec": [
        "([[<- <vec> <at> <num>)", "([[<- <$vec> <at> <num>)", "([[<- <$vec> <at> <num>)", "([<- <vec> <at> <num>)",
        "([[<- ([[<- <$vec> 1 ([[ <$vec> <at>)) 2 ([[ <$vec> <at>))", "(c <vec> <num>)", "(c <num> <num> <num>)",
        "(+ <vec> <num>)", "(* <num> <vec>)", "(- <vec>)", "(rev <vec>)", "([ <vec> (c 1 2 3))", "(rep <num> 3)",
        "(as.numeric <vec>)", "(sapply <vec> <fn>)", "(car (list <vec>))", "(< <vec> <num>)", "(force (delay <vec>))",
        "([ <mat> (seq_len 3) <at>)", "(unlist <list>)", "(identity <vec>)", "(invisible <vec>)",
    ],
    "list": [
        "([[<- <list> <at> <any>)", "([[<- <$list> <at> <num>)", "([<- <list> <at> <num>)", "(cons <any> <list>)",
        '([[<- <list> "a" <num>)', "(list <num> <num> <any>)", "(list :a <num> :b <vec> :c <any>)", "(c <list> <num>)",
        "(cons <num> (cdr <list>))", "(map <fn> <list>)", "(map <fn> <vec>)", "(filter <predicate> <list>)",
        "(append <list> (list <num>))", "(reverse <list>)", "(lapply <vec> <fn>)", "`(,<num> ,<any> ,@<list>)",
    ],
    "mat": ["([<- <mat> <at> <at> <num>)", "([[<- <$mat> <at> <at> <num>)", "([[<- <mat> <at> <num>)", "(t <mat>)"],
    "test": [
        "(< <num> <num>)", "(<= <num> <num>)", "(> <num> <num>)", "(>= <num> <num>)", "(= <num> <num>)",
        "(!= <num> <num>)", "(< <num> <num> <num>)", "(not <test>)", "(and <test> <test>)", "(or <test> <any>)",
        "(null? <any>)", "(number? <any>)", "(list? <any>)", "(string? <any>)", "(symbol? <any>)", "(pair? <any>)",
        "(is.null <any>)", "(identical? <any> 'a)", "(identical? <any> 1)", "(= <any> 'a)", "(isTRUE <any>)", "<num>",
        "(any? <predicate> <list>)", "(every? <predicate> <vec>)", "(opaque #t)", "(opaque #f)",
    ],
    "any": ["<num>", "<num>", "<vec>", "<vec>", "<list>", "<mat>", "<test>", "(car <any>)", "(cdr <any>)",
            "(and <any> <any>)", "(or <any> <any>)", "(invisible <any>)"],
    "fn": [],
}

# These give a value of any one kind, which <same> stands for.
WRAPPERS = [
    "(if <test> <same> <same>)", "(if <test> <same> <same>)", "(begin <statement> <same>)",
    "(begin <statement> <same>)", "(opaque <same>)", "(cond (<test> <same>) (<test> <same>) (else <same>))",
    "(tryCatch <same> :error (lambda (e) <leaf>))", "(or <same> <same>)",
]

# In a statement, <!kind> is the same variable each time.
STATEMENTS = [
    "(set! <!vec> ([[<- <!vec> <at> <num>))", "(set! <!vec> ([[<- <!vec> <at> <num>))",
    "(set! <!vec> ([[<- <!vec> <at> <num>))", "(set! <!vec> ([<- <!vec> <at> <num>))",
    "(set! <!vec> ([[<- <!vec> <at> (+ ([[ <!vec> <at>) 1)))", "(set! <!vec> (c <!vec> <num>))",
    "(set! <!vec> ([[<- ([[<- <!vec> 1 ([[ <!vec> 2)) 2 ([[ <!vec> 1)))", "(set! <!vec> ([[<- <!vec> <astray> <any>))",
    "(set! <!list> ([[<- <!list> <at> <any>))", '(set! <!list> ([[<- <!list> "b" <any>))',
    "(set! <!list> ([[<- <!list> 1 ([[<- ([[ <!list> 1) 1 <num>)))", "(set! <!list> (c <!list> <num>))",
    "(set! <!mat> ([<- <!mat> <at> <at> <num>))", "(set! <!num> (+ <!num> <num>))", "(set! <$num> <num>)",
    "(set! <$vec> <vec>)", "(set! <$vec> <$vec>)", "(set! <$list> <list>)", "(set! <$mat> <mat>)",
    "(set! <$fn> <fn>)", "(set! (<$vec> <$vec>) (list <vec> <vec>))", "(show <any>)", "(show <num>)", "<any>",
    "(if <test> <statement> <statement>)", "(if <test> <statement>)", "(begin <statement> <statement>)",
    "(and <test> <statement>)", "(for-each <fn> <list>)",
]

# A small language in which nearly everything moves, borrows or updates a vector, and nothing fails. <$v> may be
# assigned, <v> is any vector, <n> a number that has not been used before, and <f> a function of two vectors.
ALIASING: dict[str, list[str]] = {
    "v": ["<$v>"] * 12 + [
        "([[<- <v> 1 <n>)", "([[<- <$v> 2 <item>)", "([<- <$v> 1 <n>)", "(<f> <v> <v>)", "(<f> <$v> <$v>)",
        "(if (opaque #t) <v> <v>)", "(begin <do> <v>)", "(let ((old <v>)) <do> old)", "(car (list <v> <v>))",
        "([[<- ([[<- <!v> 1 ([[ <!v> 2)) 2 ([[ <!v> 1))", "(c <$v> <n>)", "(or <v> 0)", "([ <v> (c 1 2))",
        "(loop ((k 0) (x <v>) (y <v>)) (if (< k 2) (recur (+ k 1) y ([[<- x 1 <n>)) (begin (show y) x)))",
        "(foldl (lambda (x k) <do> ([[<- x k <n>)) (list 1 2) <v>)",
    ],
    "item": ["<n>", "([[ <$v> 1)", "([[ <$v> (begin <do> 1))", "(begin <do> <n>)", "([[ <v> 1)"],
    "call": ["(<f> (numeric 2) (numeric 2))"],
    "do": ["(set! <!v> ([[<- <!v> 1 <n>))"] * 5 + ["(set! <$v> <$v>)"] * 3 + [
        "(set! <!v> ([[<- <!v> 2 <item>))", "(set! <!v> (c <!v> <item>))", "(set! <$v> <v>)", "(show <item>)",
        "(set! <!v> (<f> <!v> <v>))", "(<f> <v> <v>)", "<call>", "(show (list <v> <v>))",
        "(let ((old <$v>)) <do> <do> (show ([[ old 1)))", "(let ((old <!v>)) (set! <$v> <!v>) <do> (show ([[ old 1)))",
        "(let ((x <v>)) (set! x ([[<- x 2 <n>)) (define old x) (set! <$v> x) <call> (show ([[ old 1)))",
        "(let ((x <v>)) (set! x ([[<- x 2 <n>)) (show (list ([[ x (begin (set! <$v> x) <call> 1)))))",
        "(let ((k 0)) (while (< k 2) (set! k (+ k 1)) <do> (if (opaque #f) (break)) <do>))",
        "(let ((peek (let ((old <v>)) (lambda () old)))) <do> (show ((opaque peek))))",
        "(try-catch (set! <!v> ([[<- ([[<- <!v> 1 <n>) 0 1)) (catch e #nil))", "(if (opaque #f) <do> <do>)",
    ],
}

OPERATORS = ["+", "-", "*", "/", "%%", "%/%", "^", "min", "max", "<", ">=", "=", "!=", "c", "[[", "["]
