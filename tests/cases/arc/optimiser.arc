;; What the compiler folds must agree with the primitives as values.
(def unknown (f) (car (list f (rand 2))))

(map [list (isa _ 'fn) (isa _ 'int) (isa _ 'sym) (isa _ 'string)]
     (list car (annotate 'fn 1) (expt 2 70) (annotate 'int "s") nil t 'a "s" 1.5))
;=> ((t nil nil nil) (t nil nil nil) (nil t nil nil) (nil t nil nil) (nil nil t nil) (nil nil t nil) (nil nil t nil) (nil nil nil t) (nil nil nil nil))
(let edges (list 0 1 -1 7 (- (expt 2 48) 1) (- (expt 2 48)) (expt 2 48) (expt 2 31) 2.0 -0.0)
  (accum wrong
    (each a edges
      (each b edges
        (unless (iso (list (+ a b) (- a b) (* a b) (< a b) (> a b) (is a b) (- a) (* 2 a) (+ a 1) (* a 0)
                           (errsafe (/ a b)) (errsafe (mod a b)) (errsafe (trunc (/ a b))) (mod (* a b) 1000003))
                     (list (unknown.+ a b) (unknown.- a b) (unknown.* a b) (unknown.< a b) (unknown.> a b)
                           (unknown.is a b) (unknown.- a) (unknown.* 2 a) (unknown.+ a 1) (unknown.* a 0)
                           (errsafe (unknown./ a b)) (errsafe (unknown.mod a b))
                           (errsafe (unknown.trunc (unknown./ a b))) (unknown.mod (unknown.* a b) 1000003)))
          (wrong (list a b)))))))
;=> nil
(list (map car:cdr '((1 2))) (keep ~odd '(1 2)) (apply list 1 (list 2 3)) (reduce + '("a" "b" 1)))
;=> ((2) (2) (1 2 3) "ab1")
(let x 1 (list x (++ x) (+ x (++ x) x) (with (x 5 y x) y)))
;=> (1 2 8 3)
((fn (a (o b (++ a))) (list a b)) 1)
;=> (2 2)
((fn ((a) b) (list a b)) '(1) 2 (pr "extra"))
;> extra
;=> (1 2)
(let f nil (= f (fn (n) (if (is n 0) 'old (f (- n 1))))) (let g f (= f (fn (n) 'new)) (g 1)))
;=> new
(+ 1 (catch (each x '(1 2 3) (catch (throw x)) (if (is x 2) (throw (* x 10)))) 0))
;=> 21
(list (ccc (fn (k) (+ 1 (if (k 2) 3)))) (point leave (leave)) (ccc [_ (_ 4)]))
;=> (2 nil 4)
