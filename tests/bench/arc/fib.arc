;; Doubly recursive Fibonacci: function calls.
(= size 40)

(def fib (n)
  (if (< n 2)
      n
      (+ (fib (- n 1)) (fib (- n 2)))))

(prn (fib size))
