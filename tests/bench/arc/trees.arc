;; Build and sum many short-lived binary trees beside a long-lived one: allocation and collection.
(= size 19)

;; A tree is nil or (label left . right).
(def build (label depth)
  (and (> depth 0)
       (cons label (cons (build (+ label 1) (- depth 1)) (build (+ label 2) (- depth 1))))))

(def tree-sum (tree)
  (if tree
      (+ (car tree) (tree-sum (cadr tree)) (tree-sum (cddr tree)))
      0))

(def churn (depth copies total)
  (if (is copies 0)
      total
      (churn depth (- copies 1) (+ total (tree-sum (build copies depth))))))

;; Each level has trees a quarter of the size of the last, and four times as many.
(def levels (depth copies total)
  (if (< depth 3)
      total
      (levels (- depth 2) (* copies 4) (churn depth copies total))))

(= long-lived (build 0 size))
(= total (levels size 8 0))
(prn total " " (tree-sum long-lived))
