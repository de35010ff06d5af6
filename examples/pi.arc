; Prints digits of pi, one at a time and without any rounding, from the series
;
;   pi = 2 + 1/3 (2 + 2/5 (2 + 3/7 (2 + ...)))
;
; The terms taken so far are a map from x, the rest of the series, to (scale x + offset) / divisor.
; The rest lies between 3 and 4, so a digit is certain once both of those give it.

(def each-digit-of-pi (wanted use)
  (with (scale 1 offset 0 divisor 1 k 0)
    (let digit-at [trunc (/ (+ (* scale _) offset) divisor)]
      (repeat wanted
        (until (is (digit-at 3) (digit-at 4))
          (++ k)
          (= offset (* (+ offset (* 2 scale)) (+ k k 1))
             scale (* scale k)
             divisor (* divisor (+ k k 1))))
        (let digit (digit-at 3)
          (use digit)
          (= offset (* 10 (- offset (* digit divisor)))
             scale (* 10 scale)))))))

(let place 0
  (each-digit-of-pi 501
    (fn (digit)
      (pr digit)
      (if (is place 0)        (prn ".")
          (multiple place 50) (prn)
          (multiple place 10) (pr " "))
      (++ place))))
