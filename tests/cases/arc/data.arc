(def fails (f . args) (on-err (fn (e) t) (fn () (apply f args) nil)))
(def circular () (let xs (list 1 2 3 4 5) (scdr (nthcdr 4 xs) (cddr xs)) xs))

;; Sameness and order
(list (is "" "") (is "a" 'a) (is (expt 2 70) (expt 2 70)) (is 1/2 (expt 2 70)) (is car 'car) (is 1.5 1.5 2.5))
;=> (t nil t nil nil nil)
(list (apply is '("a" "a" "a")) (apply is (list +nan.0 (- +inf.0 +inf.0))) (apply is '((1) (1))))
;=> (t t nil)
(list (< 'm nil 'o t 'u) (< '|| 'a) (< 'z 'é '日) (< (sym "a\0b") (sym "a\0c")) (> 'a 'a))
;=> (t t t t nil)
(list (< "\uFFFD" "\U10000") (> "ab" "a" "") (apply > '(#\c #\b #\a)) (apply < '(1 3/2 2.0)))
;=> (t t t t)
(map [apply fails < _] '((#\a 97) (a "a") ((1) (2)) (1 +i) (1 2 "c")))
;=> (t t t t t)
(> 1 "a")
;!! >: expected two real numbers, strings, symbols or characters, but got 1 and "a"

;; Joining
(list (+) (+ -0.0) (+ #\a) (+ nil) (apply + '(1 1/2 0.5)))
;=> (0 -0.0 "a" nil 2.0)
(+ "" t nil '(nil (é)) -1/2 1+2i (expt 10 20))
;=> "té-1/21+2i100000000000000000000"
(let s (apply + (n-of 300 "aλ")) (list (len s) (s 0) (s 599)))
;=> (600 #\a #\λ)
(withs (inner (list 1) xs (list inner) ys (+ xs)) (list (is xs ys) (is inner (car ys))))
;=> (nil t)
(map [apply fails + _] `((a) (a b) (1 "a") (1 nil) (nil 1) ((1) "a") ((1 . 2) (3)) ((1) (2 . 3)) ("a" ,car) ("a" (b . c))))
;=> (t t t t t t t t t t)
(+ "a" (annotate 'tag "b"))
;!! +: expected a value that can be made a string

;; Lists without an end
(len (circular))
;!! len: expected a list that ends, but got a circular one
(list (fails + nil (circular)) (fails coerce (circular) 'string) ((circular) 1000))
;=> (t t 5)

;; Elements
(list ('(a b . c) 1) (apply "abc" '(2)) (apply (obj) '(k default)))
;=> (b #\c default)
(map [fails '(a b . c) _] (list 2 -1 1.0 1/2 nil "0" (expt 2 64) (- (expt 2 64))))
;=> (t t t t t t t t)
(map [fails "ab" _] (list 2 -1 1.0 #\nul nil (expt 2 32) (expt 2 64)))
;=> (t t t t t t t)
('(a b c) 5)
;!! index 5 is past the end of a list of 3
(sref "abc" #\x 'one)
;!! expected an int of 0 or more as the index of a string, but got one
("abc")
;!! a string takes one index, but got 0 arguments
(list (fails sref nil 1 0) (fails sref 'a 1 0) (fails scar "a" "b") (fails scar (table) 1) (fails scdr nil 1))
;=> (t t t t t)
(list (fails len 'a) (fails len car) (fails len (annotate 'tag "abc")))
;=> (t t t)
(list (fails newstring 1.0) (fails newstring 2 "a") (fails newstring (expt 2 40)) (fails newstring (expt 2 80)))
;=> (t t t t)

;; Types
(map type (list (expt 2 48) (- (expt 2 48)) (expt 2 90) 1/2 +nan.0 +i #\nul "" '|| (cons 1 2)))
;=> (int int int num num num char string sym cons)
(list (type (annotate nil 1)) (type (annotate '(a b) 1)) (annotate 'sym nil) (rep (annotate 'a nil)))
;=> (nil (a b) nil nil)

;; Conversions
(map [coerce _ 'int] (list 0.5 1.5 -2.5 5/2 7/2 1e20 (expt 2 70)))
;=> (0 2 -2 2 4 100000000000000000000 1180591620717411303424)
(map [coerce (coerce _ 'char) 'int] '(0 55295 57344 1114111 -0.4))
;=> (0 55295 57344 1114111 0)
(map [fails coerce _ 'char] (list 57343 (+ (expt 2 32) 65) (expt 2 70) +nan.0 +i))
;=> (t t t t t)
(map [coerce -255 'string _] '(2 8 10 16))
;=> ("-11111111" "-377" "-255" "-ff")
(list (map [fails coerce 5 'string _] '(3 0 36 10.0 nil)) (fails coerce 1.0+2.0i 'string 2))
;=> ((t t t t t) t)
(list (map [fails coerce "1" 'int _] '(1 17 -2 2.0 nil)) (map [fails coerce _ 'int] '("1/0" "1\0" "1 " "+i" "١")))
;=> ((t t t t t) (t t t t t))
(list (is (coerce #\t 'sym) t) (coerce #\日 'sym) (coerce (sym "a\0é😀") 'string))
;=> (t 日 "a\u0000é😀")
(list (fails coerce nil 'cons) (fails coerce '(a . b) 'string) (fails coerce (list car) 'string))
;=> (t t t)
(list (is (coerce car 'string) car) (type (coerce (table) 'cons)) (type (coerce (stdin) 'int)))
;=> (t table input)
(coerce "abc" 'table)
;!! coerce: cannot convert "abc" to the type table
