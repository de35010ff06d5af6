;; Defining
(list (type (def given (x) x)) (type (mac given-macro (x) x)) (sig 'given) (sig 'given-macro))
;=> (fn mac (x) (x))
(do (defmemo squared (x (o y 1)) (pr "computed") (* x x)) (list (squared 3) (squared 3) (sig 'squared)))
;> computed
;=> (9 9 (x (o y 1)))
(list (sig 'map) (sig 'def) (sig 'when) (sig 'pair))
;=> ((f . seqs) (name params . body) (test . body) (xs (o f list)))
(let f (memo (fn args (pr "run") nil)) (list (f) (f) (f nil) (f nil)))
;> runrun
;=> (nil nil nil nil)
(list (w/uniq () 1) (w/uniq (a b c) (len (dedup (list a b c)))))
;=> (1 3)

;; Binding and conditions
(list (macex1 '(with (a 1 b) a)) (macex1 '(with ())) (macex1 '(let (a b) c d e)))
;=> (((fn (a b) a) 1 nil) ((fn nil)) (with ((a b) c) d e))
(list (do1) (withs (a 1 b) (list a b)) (withs (a 1 a (+ a 1) a (* a 5)) a))
;=> (nil (1 nil) 10)
(let t nil (list (and) (nor) (in 1 1) (let x nil (set x)) ((complement no) 1)))
;=> (t t t t t)
(list (case '(a) (a) 1 2) (case 'a (a b) 1 2) (case 1.0 1 'int 'other) (case (pr "once") a 1 b 2))
;> once
;=> (2 2 other nil)
(let x 'outer (list (iflet x nil 1 x x) (iflet x nil 1 nil 2)))
;=> (outer nil)
(list (aif 3) (aif nil 1 it) (aif nil 1 2 (aif 3 it)) (aand 1 (+ it 1) (* it 5)))
;=> (3 nil 3 10)
(list (check (pr 1) odd (err "not run")) (check 2 odd (pr "alt")))
;> 1alt
;=> (1 "alt")

;; A program's variables do not capture what the expansions call
(with (list 1 len 2 rev 3 table 4 type 5 string 6 rem 7 adjoin 8 mem 9 memo 10 outstring 11 no 12)
  (let xs nil
    (forlen i "ab" (push i xs))
    (each x (accum a (a 5)) (pushnew x xs))
    (on x (n-of 1 6) (togglemem x xs))
    (pull 0 xs)
    (until t)
    (cons xs (tostring (prf "~a" ((obj k list) 'k)) (w/bars (pr (len< (w/table h) len)))))))
;=> ((6 5 1) . "1t")

;; Loops
(accum a (for i 1 3 (a i) (= i 10)))
;=> (1)
(accum a (down i 9 0 (a i) (-- i 3)))
;=> (9 5 1)
(let n 3 (accum a (for i 1 n (= n 0) (a i))))
;=> (1 2 3)
(let i 2 (accum a (for i i (+ i 1) (a i))))
;=> (2 3)
(list (accum a (for x 1/2 5/2 (a x))) (accum a (for x 1.0 2 (a x))))
;=> ((1/2 3/2 5/2) (1.0 2.0))
(map [_] (accum a (forlen i "ab" (a (fn () i)))))
;=> (2 2)
(map [_] (accum a (each c "ab" (a (fn () c)))))
;=> (#\a #\b)
(let h (obj a 1) (list (is h (each entry h)) (each c "ab") (each x '(1))))
;=> (t nil nil)
(let xs (list 1 2) (accum a (each x xs (a x) (if (is x 1) (scdr xs (list 3))))))
;=> (1 3)
(each x 5)
;!! 5
(accum a (on (x y) '((1 2) (3 4)) (a (list index x y))))
;=> ((0 1 2) (1 3 4))
(let xs '((1 2) (3 4)) (accum a (whilet (x y) (pop xs) (a (+ x y)))))
;=> (3 7)
(let x '(1 2 3) (accum a (whilet x (cdr x) (a x))))
;=> ((2 3) (3))
(let xs '(1 2) (accum a (whiler x (pop xs) nil (a x))))
;=> (1 2)
(list (repeat -1 (err "not run")) (n-of -1 1) (summing s) (drain nil) (trav nil [err "not run"]))
;=> (nil nil 0 nil nil)
(noisy-each 2 x '(a b c d) (pr x))
;> a.bc.d
;=> t
(accum a (trav '(1 (2 nil nil) (3 nil nil)) [self (cadr _)] [a (car _)] [self (_ 2)]))
;=> (2 1 3)

;; Functions
(list ((compose) 1) ((compose list) 1 2) ((compose - abs -) 1 5) ((only list)))
;=> (1 (1 2) -4 nil)
(list ((orf no idfn) 5) ((andf idfn no) 5) ((orf > is) 1 1))
;=> (5 nil t)
(let h (table) (list ((testify h) h) ((testify "a") "a") (is (testify car) car)))
;=> (t t t)
(withs (n 0 f (cache (fn () 1000) (fn () (++ n) nil))) (f) (f) n)
;=> 2

;; Places
(with (x (list 1 2) n 0) (swap (car (do (++ n) x)) (cadr (do (++ n) x))) (list x n))
;=> ((2 1) 2)
(let h (table) (push (pr "value ") ((do (pr "table ") h) (pr "key"))) (vals h))
;> value table key
;=> (("value "))
(let h (table) (= ((do (pr "table ") h) (pr "key ")) (pr "value")))
;> table key value
;=> "value"
(with (a 1 b 2 c 3) (list (swap a b) (rotate a b c) (rotate a) (set a b) (wipe c) a b c))
;=> (1 2 1 t nil t t nil)
(let h (obj in (obj xs (list 1 2))) (++ h!in!xs.0) (zap - (car:cdr h!in!xs)) h!in!xs)
;=> (2 -2)
(let x (list (list 1 2)) (= ((compose (compose car cdr) car) x) 'z) x)
;=> ((1 z))
(let x (list 1 2) (++ ((get 1) x)) x)
;=> (1 3)
(let al (list (list 'k 1)) (++ (cadr:assoc 'k al)) al)
;=> ((k 2))
(let h (table) (push 1 (h 'a '(0))) (pushnew '(1) h!b) (pushnew '(1) h!b) (list h!a h!b))
;=> ((1 0) ((1)))
(let h (obj xs '(1 5)) (list (insort < 3 h!xs) (insortnew < 3 h!xs) (togglemem 1 h!xs) (pull 5 h!xs)))
;=> ((1 3 5) (1 3 5) (3 5) (3))
(with (time list x 1) (zap time x 2))
;=> (1 2)
(mac the-counter () 'not-yet-set)
(do (= (the-counter) 1) (++ (the-counter)) not-yet-set)
;=> 2
(eval '(= 5 1))
;!! place
(eval '(++ (f)))
;!! place
(eval '(= (~car x) 1))
;!! place
(map len (list (setforms 'x) (setforms '(car x)) (setforms 'h!k)))
;=> (3 3 3)
(list (expand-metafn-call '(compose f g) '(x y)) (expand-metafn-call '(compose f) nil) (expand=list '(a)))
;=> ((f (g x y)) (f) (do (assign a nil)))
(defset last (xs)
  (w/uniq g
    (list (list g xs) `(last ,g) `(fn (new) (sref ,g new (- (len ,g) 1))))))
(let xs (list 1 2) (++ (last xs) 5) (or= (last xs) 0) xs)
;=> (1 7)

;; An update of a place waits for the lock, and an assignment to a variable does not
(with (n 0 xs nil)
  (atomic (thread (++ n) (push 1 xs) (++ n))
          (until (is n 1) (sleep 0.001))
          (sleep 0.01)
          (pr n xs))
  (until (is n 2) (sleep 0.001))
  xs)
;> 1nil
;=> (1)

;; Templates
(deftem first-parent a 1 b 1)
(deftem second-parent a 2 b 2 c 2)
(deftem (child first-parent second-parent) a 3 items (list 0))
(map (inst 'child) '(a b c))
;=> (3 1 2)
(is ((inst 'child) 'items) ((inst 'child) 'items))
;=> nil
(do (addtem child a 4 d 5) (map (inst 'child 'b nil) '(a b c d)))
;=> (4 nil 2 5)
(fromstring "((c 9) (z 9))" (map (temread 'child) '(c z)))
;=> (9 nil)
