;; Comments and tokens
(list (read "#|a|##|b|#c") (read "#||#d") (read "#|#||#|#e") (read "#;#|x|#a b") (read "a#|b|#"))
;=> (c d e b a#b#)
(list '(a . #;x b #;y) '(a #;x . b) '(a .b) '(a . [b]) '(a.(b)))
;=> ((a . b) (a . b) (a .b) (a fn (_) (b)) (a. (b)))
(read "a`b")
;=> a
(readall "a,b,@c, @d\u00A0e\u3000f\vg")
;=> (a (unquote b) (unquote-splicing c) (unquote @d) e f g)
(list '[] '[a . b])
;=> ((fn (_) nil) (fn (_) (a . b)))
(map type '(1+ - + 0x10 1e 1/2/3 |1| \1 1|| ... +i 1.))
;=> (sym sym sym sym sym sym sym sym sym sym num num)
(list (is '|nil| nil) (is '\t t) (is 'Nil nil))
;=> (t t nil)
(let in (instring "(a)\"b\"c)d") (list (read in) (read in) (read in) (errsafe (read in)) (read in)))
;=> ((a) "b" c nil d)
(read "(a]")
;!! expected ')' to close the '('
(read "(a . b . c)")
;!! only one form may follow a dot
(read "'")
;!! expected a form after '
(read "#| open")
;!! unterminated comment
(read "#t")
;!! true is t
(read (tostring (write (obj a 1))))
;!! write-table
(read "#xZ")
;!! expected a number

;; Characters and strings
(list #\000 #\377 #\uF #\U0010FFFF #\u200B #\uA0 #\uE000 '(#\a#\b #\)#\'))
;=> (#\nul #\ÿ #\u000F #\U0010FFFF #\u200B #\u00A0 #\uE000 (#\a #\b #\) #\'))
(map [errsafe (read _)] '("#\\12" "#\\u12345" "#\\uD800" "#\\U110000" "#\\ab" "#\\x41" "#\\"))
;=> (nil nil nil nil nil nil nil)
(list "\1011" "\x414" "\u00411" "\U000000411" "\18" "\uD83D\uDE00" "\x80\x9F")
;=> ("A1" "A4" "A1" "A1" "\u00018" "😀" "\u0080\u009F")
(list (read "\"a\\\r\nb\"") (read "\"a\\\n\n b\""))
;=> ("ab" "a\n b")
(read "\"\\d\"")
;!! unknown escape \d

;; Symbols
(map sym '("1/0" "+i" "-inf.0" "1e3" "a#" ".." "a\tb" "{" "a`b" "#|" "|" "1|" "\\|" "a@b"))
;=> (|1/0| |+i| |-inf.0| |1e3| a# .. |a	b| |{| |a`b| \#\| \| 1\| \\\| a@b)
(let s (sym "a\0b") (is s (read (tostring (write s)))))
;=> t

;; Values without syntax
(def named () 1)
(list named car (fn () 1) (annotate 'a (annotate 'b "c")))
;=> (#<procedure: named> #<procedure: car> #<procedure> #(tagged a #(tagged b "c")))
(list (obj k '(1 2)) (outstring) (instring ""))
;=> (#hash((k . (1 2))) #<output-port:string> #<input-port:string>)
(tostring (disp (cons '|a b| (obj "k" #\v))))
;=> "(a b . #hash((k . v)))"

;; Deep and cyclic data
(let deep nil (repeat 20000 (= deep (list deep))) (len (tostring (write (read (tostring (write deep)))))))
;=> 40003
(let ring (list 1 2) (scdr (cdr ring) ring) (write ring (outstring)))
;!! contains itself
(let h (table) (= h!self (list h)) (disp h (outstring)))
;!! contains itself

;; Special syntax
(map ssexpand '(a:1.5 ~:~ a::b a: :a a& a!nil a.1/2 !a!b a.b&c a!b:c plain nil))
;=> ((compose a 1.5) (compose no no) (compose a b) a a a (a (quote nil)) (a 1/2) ((get (quote a)) (quote b)) (a b&c) (compose a!b c) plain nil)
(map ssyntax (list nil t '|| #\: '|a b:c| '&))
;=> (nil nil nil nil t t)
(map [errsafe (ssexpand _)] '(a! a..b a.!b ! : & ... |a.b c| |a.(|))
;=> (nil nil nil nil nil nil nil nil nil)
(ssexpand 'a.1/0)
;!! bad special syntax in a.1/0
(eval 'a~b)
;!! '~' belongs at the start

;; Constants of compiled code
(mac odd-constants () `'(,(sym "a\0b") ,(sym "|#\r") "x\0??/" #\nul -0.0 +nan.0 1/3-2i))
(map [if (isa _ 'sym) (string _) _] (odd-constants))
;=> ("a\u0000b" "|#\r" "x\u0000??/" #\nul -0.0 +nan.0 1/3-2i)
(mac odd-symbol () `',(sym "a\0b"))
(string (odd-symbol))
;=> "a\u0000b"

;; Files
(do (w/outfile out "open.txt" (disp "first\n 1 (2 [3)" out))
    (w/infile in "open.txt" (readline in) (read in) (read in)))
;!! the '[' at line 2, column 7
(do (writefile (let deep nil (repeat 20000 (= deep (list deep))) deep) "deep.txt")
    (len (readfile1 "deep.txt")))
;=> 1
(load "deep.txt")
;!! nested more than 10000 deep
