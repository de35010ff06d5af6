;; Count the ways to place size queens: backtracking over short lists.
(= size 13)

(def safe (column distance placed)
  (if (no placed)                           t
      (is (car placed) (+ column distance)) nil
      (is (car placed) (- column distance)) nil
                                            (safe column (+ distance 1) (cdr placed))))

(def reverse-onto (items tail)
  (if (no items)
      tail
      (reverse-onto (cdr items) (cons (car items) tail))))

;; The free columns are split into those still to try in this row and those already tried.
(def solutions (untried tried placed)
  (if (no untried)
      (if (no tried) 1 0)
      (+ (if (safe (car untried) 1 placed)
             (solutions (reverse-onto tried (cdr untried)) nil (cons (car untried) placed))
             0)
         (solutions (cdr untried) (cons (car untried) tried) placed))))

(prn (solutions (range 0 (- size 1)) nil nil))
