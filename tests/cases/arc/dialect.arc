;; Where Arc's document and Arc 3.2 disagree.
(fromstring "q" (list (peekc nil) (peekc) (readc)))
;=> (#\q #\q #\q)
(type (current-thread))
;=> thread
(list (coerce 2.5 'int) (coerce 255 'string 16) (coerce "1/2" 'num) (coerce '(a 1) 'string) (coerce nil 'string))
;=> (2 "ff" 1/2 "a1" "")
(timedate 0)
;=> (0 0 0 1 1 1970)
(do (writefile 1 "from") (mvfile "from" "to") (list (file-exists "from") (w/infile i "to" (read i))))
;=> (nil 1)
(mvfile "to")
;!!
(let o (outstring) (call-w/stdout o (fn () (disp 'a))) (inside o))
;=> "a"
(read "`(+ 1 2)")
;=> (quasiquote (+ 1 2))
(let o (outfile "closed") (force-close o) (disp 1 o))
;!!
(let x (annotate 'point 1) (list (type x) (rep x)))
;=> (point 1)
(declare explicit-flush t)
;!! explicit-flush
(on-err details (err "boo"))
;!! boo
(map [cut (tostring (write _)) 0 2] (list car (on-err idfn (fn () (err "boo")))))
;=> ("#<" "#<")

;; There is one empty list.
(list ((fn rest rest)) (cdr `(1)) `(,@nil) (read "()"))
;=> (nil nil nil nil)
(with (h (table) one 1)
  (= (h (cons 1 nil)) 'found)
  (map h (list ((fn rest rest) 1) `(,one) (read "(1)"))))
;=> (found found found)
(list (obj a '(1 2)) (annotate 'a '(1 2)))
;=> (#hash((a . (1 2))) #(tagged a (1 2)))
(on-err details (fn () (err "x" 'a '(1 "b") nil)))
;=> "x a (1 \"b\") nil"

;; Nothing of the host shows.
(map [on-err (fn (e) 'error) (fn () (read _))] '("#t" "#f" "#(1)" "#hash()"))
;=> (error error error error)
(list (kill-thread (thread (sleep 60))) (break-thread (thread (sleep 60))))
;=> (nil nil)
(on-err details (fn () (err 'name "~a" 1)))
;=> "name \"~a\" 1"
(let s (car '("ab")) (= s.0 #\x) s)
;=> "xb"
(with (if 1 quote 2 lambda 3 zz 4)
  (= zz 5)
  (when if ((fn () (list if quote lambda zz 'a)))))
;=> (1 2 3 5 a)

;; Nor do the slips of the library.
(let xs '((1)) (is (car xs) (car (+ xs xs))))
;=> t
(fromstring "a\n\nb" (drain (readline)))
;=> ("a" "" "b")
(urlencode "é")
;=> "%c3%a9"
