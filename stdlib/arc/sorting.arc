;;; Sorting

;; Merges two sorted lists by relinking their conses. In a tie, `xs` comes first.
(def merge (less xs ys)
  (if (no xs)                  ys
      (no ys)                  xs
      (less (car ys) (car xs)) (%merge-after ys less xs (cdr ys))
                               (%merge-after xs less (cdr xs) ys)))

(def %merge-after (head less xs ys)
  (%loop next (tail head xs xs ys ys)
    (if (no xs)                  (scdr tail ys)
        (no ys)                  (scdr tail xs)
        (less (car ys) (car xs)) (next (scdr tail ys) xs (cdr ys))
                                 (next (scdr tail xs) (cdr xs) ys)))
  head)

;; Sorts a list by relinking its conses. Equal elements keep their order.
(def mergesort (less xs)
  (and xs (%sort-next (len xs) (%two-at-a-time less) (list xs))))

; A call that names < or > compares in place.
(def %two-at-a-time (less)
  (if (is less <) (fn (x y) (< x y))
      (is less >) (fn (x y) (> x y))
                  less))

; Takes n conses off the list in the car of `unsorted`, and sorts them.
(def %sort-next (n less unsorted)
  (if (is n 1)
      (let first (car unsorted)
        (scar unsorted (cdr first))
        (scdr first nil)
        first)
      (let half (trunc (/ n 2))
        (merge less (%sort-next half less unsorted) (%sort-next (- n half) less unsorted)))))

;; A sorted copy of a list or string. Equal elements keep their order.
(def sort (less seq)
  (if (alist seq)       (mergesort less (copylist seq))
      (isa seq 'string) (%string-of (mergesort less (%elements seq)))
                        (%%not-a-sequence 'sort seq)))

;; The first `n` elements in sorted order.
(def bestn (n less xs)
  (firstn n (sort less xs)))

;; The sorted list `xs` with `x` before the first element that it is less than.
(def insert-sorted (less x xs)
  (if (and xs (no (less x (car xs))))
      (cons (car xs) (insert-sorted less x (cdr xs)))
      (cons x xs)))

;; Like `insert-sorted`, but leaves out the elements that are `x` already.
(def reinsert-sorted (less x xs)
  (insert-sorted less x (rem [is _ x] xs)))
