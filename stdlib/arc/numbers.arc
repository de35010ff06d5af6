;;; Numbers

;; Whether `x` is a number.
(def number (x) (in (type x) 'int 'num))

;; Whether `x` is a number above 0.
(def positive (x) (and (number x) (> x 0)))

;; Whether the int `x` is a multiple of `y`.
(def multiple (x y) (is (mod x y) 0))

;; Whether the int `n` is even.
(def even (n) (is (mod n 2) 0))

;; Whether the int `n` is odd.
(def odd (n) (isnt (mod n 2) 0))

;; The magnitude of a real number.
(def abs (x) (if (< x 0) (- x) x))

(def %no-neighbours (related xs)
  (or (no (cdr xs))
      (and (no (related (car xs) (cadr xs)))
           (%no-neighbours related (cdr xs)))))

;; Whether no argument is greater than the next.
(def <= xs (%no-neighbours > xs))

;; Whether no argument is less than the next.
(def >= xs (%no-neighbours < xs))

; In min and max, y repeats a lone x, which need not be comparable.

;; The least argument by `<`; of several, the first.
(%defining 'min 'xs)
(assign min
  (fn ((o x) (o y x) . others)
    (let least (if (is x y) x (< y x) y x)
      (if others (%least least others) least))))

(def %least (x others)
  (if others (%least (if (< (car others) x) (car others) x) (cdr others)) x))

;; The greatest argument by `>`; of several, the first.
(%defining 'max 'xs)
(assign max
  (fn ((o x) (o y x) . others)
    (let greatest (if (is x y) x (> y x) y x)
      (if others (%greatest greatest others) greatest))))

(def %greatest (x others)
  (if others (%greatest (if (> (car others) x) (car others) x) (cdr others)) x))

;; The nearest int. A tie goes to the even one.
(def round (x)
  (if (number x)
      (coerce x 'int)
      (err "round: expected a number, but got" x)))

;; The nearest int. A tie goes away from 0.
(def roundup (x)
  (withs (whole (trunc x) twice-the-rest (* 2 (- x whole)))
    (if (>= twice-the-rest 1)  (+ whole 1)
        (<= twice-the-rest -1) (- whole 1)
                               whole)))

;; The multiple of `step` that is nearest to `x`. A tie goes away from 0.
(def nearest (x step)
  (* (roundup (/ x step)) step))

;; The mean of a list of numbers.
(def avg (xs)
  (/ (sum idfn xs) (len xs)))

;; The element at half the length, rounded down, in falling order.
(def median (xs)
  ((sort > xs) (trunc (/ (len xs) 2))))

;; The element at half the length, by `round`, in the order of `less`.
(def med (xs (o less >))
  ((sort less xs) (round (/ (len xs) 2))))

;; Coerces `x` to an int. A string is read in that base.
(def int (x (o base 10))
  (coerce x 'int base))

;; Adds `n` to `x` as an int, and coerces the sum back: `(inc #\a)` is `#\b`.
(def inc (x (o n 1))
  (if (and (isa x 'int) (isa n 'int))
      (+ x n)
      (coerce (+ (coerce x 'int) n) (type x))))

;; Evaluates one of the forms, chosen at random.
(mac rand-choice forms
  (w/uniq choice
    `(let ,choice (%rand ,(len forms))
       (if ,@(mappend (fn (i form) `((is ,choice ,i) ,form))
                      (range 0 (- (len forms) 1))
                      forms)))))

(def %rand (n) (rand n))
