"""What the holes of a shape stand for: <name> is one of the forms here. Repeats weight a choice."""

POOLS: dict[str, str] = {
    # Single items
    "flag": "#t #f",
    "lgl": "#t #f #t NA",
    "int": "1L 2L 3L 7L -1L 0L 100000L NA_integer_",
    "dbl": "1 2 3 2.5 -1 0 0.1 -3.75 1234.5678 100000 1e-5 NA_real_ NaN Inf",
    "real": "1 2 0.5 -1.5 2.567 0.000012345 123456789 1e5 1e15 1e-300 0.1 99.9999 1234.5 -0.004 0 NA_real_ -Inf",
    "cpl": "1i (complex :real 1.5 :imaginary -2) (complex :real -3 :imaginary 0.25)",
    "str": '"a" "b" "ab" "1" "B" "" NA_character_',
    "text": r'''"apple" "Banana split" "  a b  " "a,b,,c" "" "x1y22" "héllo" "Ωμέγα" "日本語" "a.b" "tab\there"
                "say \"hi\"" "aaa" NA_character_''',
    "numeral": '"12" " 3.5 " "1e3" "0x1F" "-7" "abc" "" "TRUE" "T" "false" "NA" "Inf" "077" NA_character_',
    "item": "<lgl> <int> <dbl> <dbl> <str>",
    "name": '"a" "b" "ab" "z"',
    "count": "0 1 2 3 5 2L",
    "position": "0 1 1 2 2 3 5 -1 -2 -9 2L 1.5",
    "width": "0 1 5 8 12",
    "digits": "1 2 3 5 10",
    "seed": "1 42 123 2024 -5",

    # Vectors
    "lgls": "(c +<lgl>) (c +<lgl>) (c +<lgl>) (logical 0)",
    "ints": "(c +<int>) (c +<int>) (c +<int>) (seq_len <count>) (integer 0)",
    "dbls": "(c +<dbl>) (c +<dbl>) (c +<dbl>) <dbl> (numeric 0)",
    "reals": "(c +<real>) <real>",
    # R prints named complex numbers out of line with their names.
    "cpls": "(unname (c +<cpl>))",
    "strs": "(c +<str>) (c +<str>) (c +<str>) <str> (character 0)",
    "texts": "(c +<text>) (c +<text>) <text> <text> (character 0)",
    "numbers": "<ints> <dbls> <dbls> <lgls>",
    "no-nan": "<ints> <lgls> (c +{1 2 3 2.5 -1 0 0.1 -3.75 1234.5678 100000 1e-5 NA_real_}) (numeric 0)",
    "sample": "(c +{1 2 2 3.5 -4 10 0.25 17}) (c +{1L 2L 5L 9L}) (c 1 NA 3 8) (numeric 0)",
    "atomic": "<lgls> <ints> <dbls> <dbls> <strs> <strs>",
    "six": "(rep_len (c +<int>) 6) (rep_len (c +<dbl>) 6) (rep_len (c +<str>) 6) (seq_len 6)",
    "six-numbers": "(rep_len (c +<int>) 6) (rep_len (c +{1 2.5 -3 10 0.125 NA}) 6) (seq_len 6)",
    "keys": '(rep_len (c +{"a" "b" "B" NA}) 6) (rep_len (c +{1 2 10 NA}) 6) (rep_len (c +<flag>) 6)',
    "long": "(seq_len 40) (base::/ (seq_len 30) 7) (rep <text> 25) (setNames (seq_len 26) letters)",
    "index": "<position> <position> (c <position> <position>) (c +<lgl>) <str> (c +<str>) (integer 0) NA_integer_",

    # Lists, and anything
    "flat-list": "(list *<item>)",
    "list": "<flat-list> (list *{<item> <item> <atomic> #nil <flat-list>})",
    "record": "(list ?:a {<item> #nil} ?:b {<item> (list ?:a <item> ?:c {<item> #nil})} ?:ab <atomic>)",
    "tagged": "(structure (c <dbl> <dbl>) :unit <name>)",
    "vector": "<atomic> <atomic> <list>",
    "filled": "(c +<int>) (c +<str>) (list +<item>)",
    "value": "<atomic> <atomic> <atomic> <atomic> <atomic> <list> <list> <list> #nil <tagged>",
    "function": 'c list length as.character is.na rev names seq_along "class" (lambda (x) (c :p x :q x))',

    "operand": 'x y 1 2L "s" #t (f x 2)',
    "operation": "(<operator> <operand> <operand>) ({- !} <operand>) ([[ x <operand>) <operand>",
    "operator": "+ - * / ^ == < && | %in% %%",
    "code": "<operation> (<operator> <operation> <operation>) (g <operation>)",
    "time": '(structure {0 59.5 86400 1700000000 1700003600 NA_real_} :class (c "POSIXct" "POSIXt"))',
    "date": '(structure {0 19000 -1 (c 19000 19365 NA)} :class "Date")',

    # Patterns and formats
    "pattern": r'''"a" "a+" "^a" "[a-c]" "l+o" "\\d+" "\\s+" "." "a|ab" "(a)(.)" "[[:upper:]]" "\\w+$" ","
                   "é" "a{2}" "[^a-z]" "(.)\\1" "a.*?l"''',
    # With perl, and in strsplit, R goes on in the middle of a character after an empty match.
    "posix-pattern": '<pattern> <pattern> <pattern> <pattern> "x*"',
    "perl-pattern": r'<pattern> "(?i)b" "a(?=p)" "(?<=a)." "(?:a|b)+" "\\bs"',
    "replacement": r'"" "-" "<\\0>" "\\1\\1" "é" "\\\\"',
    "int-format": '"%d" "%5d" "%-5d|" "%05d" "%+d" "% d" "%x" "%X" "%o" "%i" "%s" "%.2f" "%3d%%"',
    "real-format": '"%f" "%.2f" "%8.3f" "%-8.1f|" "%+.0f" "%e" "%.2E" "%g" "%G" "%#.3g" "%010.2f" "%s" "%d" "% f"',
    "text-format": '"%s" "%8s" "%-8s|" "%.2s" "<%5.1s>" "%1$s %1$s" "%d"',

    # Matrices, factors and data frames
    "dimnames": '(list (c "a" "b") (c "x" "y" "z")) (list #nil (c "a" "b" "c")) (list (c "a" "b") #nil)',
    "matrix": "(matrix <six> 2 3 ?:dimnames <dimnames>)",
    "number-matrix": "(matrix <six-numbers> 2 3 ?:dimnames <dimnames>)",
    "margin-index": '1 2 -1 0 3 #t "a" (c 2 1) (c #t #f)',
    "factor": "(factor <keys>)",
    "frame": "(data.frame :a <six> :b <six-numbers> ?:g {<keys> <factor>})",
}
