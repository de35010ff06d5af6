;; Digits of pi by a spigot, and their sum weighted by position: arithmetic on large integers.
(define size 4000)

;; The digits still to come are those of (numerator * x + offset) / denominator, for some x from 3 to 4.
(define (digit-at x numerator offset denominator)
  (quotient (+ (* numerator x) offset) denominator))

(define (spigot numerator offset denominator term count total)
  (if (> count size)
      total
      (let ((digit (digit-at 3 numerator offset denominator)))
        (if (= digit (digit-at 4 numerator offset denominator))
            (spigot (* numerator 10) (* (- offset (* digit denominator)) 10) denominator
                    term (+ count 1) (+ total (* count digit)))
            (let ((odd (+ (* term 2) 1)))
              (spigot (* numerator term) (* (+ offset (* numerator 2)) odd) (* denominator odd)
                      (+ term 1) count total))))))

(show (spigot 1 0 1 1 1 0))
