;;; Lists

; Puts x in a new cons after the cons `tail`, and gives the new one. A list is built forwards from
; a spare first cons, but only where there is no callback.
(def %extend (tail x)
  (scdr tail (cons x nil)))

;; The last element.
(def last (xs)
  (if (cdr xs) (last (cdr xs)) (car xs)))

;; A new list of the elements in the opposite order.
(def rev (xs)
  (%loop next (xs xs reversed nil)
    (if xs (next (cdr xs) (cons (car xs) reversed)) reversed)))

;; A new list of the same elements.
(def copylist (xs)
  (let head (cons nil nil)
    (%loop next (xs xs tail head)
      (if xs (next (cdr xs) (%extend tail (car xs))) (cdr head)))))

;; A new list of the elements of all the lists.
(def join lists
  (apply + nil lists))

;; Conses `x` onto `xs`, unless it is `nil`.
(def consif (x xs)
  (if x (cons x xs) xs))

;; Conses `x` onto `xs` if `(f x)` is true.
(mac conswhen (f x xs)
  `(%conswhen ,f ,x ,xs))

(def %conswhen (f x xs)
  (if (f x) (cons x xs) xs))

;; Conses `x` onto `xs`, unless it is the `same` as an element.
(def adjoin (x xs (o same iso))
  (if (some [same x _] xs) xs (cons x xs)))

;; The elements of `xs`, and then those of `ys` that are not the `same` as any of them.
(def union (same xs ys)
  (+ xs (rem (fn (y) (some [same _ y] xs)) ys)))

;; The first occurrence of each element. Elements match as the keys of a table do.
(def dedup (xs)
  (with (seen (table) head (cons nil nil))
    (%loop next (xs (%elements xs) tail head)
      (if (no xs)         (cdr head)
          (seen (car xs)) (next (cdr xs) tail)
                          (do (sref seen t (car xs))
                              (next (cdr xs) (%extend tail (car xs))))))))

;; The elements of `xs`, with `x` between each two.
(def intersperse (x xs)
  (let head (cons nil nil)
    (%loop next (xs xs tail head)
      (if xs
          (next (cdr xs) (%extend (%extend tail x) (car xs)))
          (cddr head)))))

;; The atoms other than `nil` in the trees, from left to right.
(def flat trees
  (let head (cons nil nil)
    (%loop walk (x trees tail head)
      (if (acons x) (walk (cdr x) (walk (car x) tail))
          x         (%extend tail x)
                    tail))
    (cdr head)))

;; A list of the first `n` elements, or of as many as there are. If `n` is `nil`, gives `xs`.
(def firstn (n xs)
  (if n
      (let head (cons nil nil)
        (%loop next (n n xs xs tail head)
          (if (and (> n 0) xs)
              (next (- n 1) (cdr xs) (%extend tail (car xs)))
              (cdr head))))
      xs))

;; What follows the first `n` elements. If `n` is `nil`, gives `xs`.
(def nthcdr (n xs)
  (if (and n (> n 0) xs) (nthcdr (- n 1) (cdr xs)) xs))

;; The elements in lists of `n`. The last may be shorter.
(def tuples (xs (o n 2))
  (when (and xs n (<= n 0))
    (err "tuples: expected a size above 0, but got" n))
  (let head (cons nil nil)
    (%loop next (xs xs tail head)
      (if xs
          (next (nthcdr n xs) (%extend tail (firstn n xs)))
          (cdr head)))))

;; The values from `from` to `to`, both included, in steps of `inc`.
(def range (from to)
  (let head (cons nil nil)
    (%loop next (x from tail head)
      (if (> x to) (cdr head) (next (inc x) (%extend tail x))))))

;; Like `map`, but joins the lists that `f` gives.
(def mappend (f . lists)
  (apply + nil (apply map f lists)))

;; The results of `f` on the elements, without those that are `nil`.
(def trues (f xs)
  (%loop next (xs xs)
    (when xs
      (iflet result (f (car xs))
        (cons result (next (cdr xs)))
        (next (cdr xs))))))

;; The first true result of `f` on `xs`, its cdr, and so on.
(def reclist (f xs)
  (%loop next (xs xs)
    (and xs (or (f xs) (next (cdr xs))))))

;; The tail of `xs` that starts at the first element to pass the test.
(def mem (test xs)
  (%loop next (xs xs)
    (if (no xs)                 nil
        (%passes test (car xs)) xs
                                (next (cdr xs)))))

;; The first `n` elements that `f` accepts. If `n` is `nil`, all of them.
(def retrieve (n f xs)
  (if (no n)                (keep f xs)
      (or (<= n 0) (no xs)) nil
      (f (car xs))          (cons (car xs) (retrieve (- n 1) f (cdr xs)))
                            (retrieve n f (cdr xs))))

;; Combines the elements by `f`, from the left. With fewer than two, it is `(apply f xs)`.
(def reduce (f xs)
  (if (cdr xs)
      (%loop next (result (car xs) xs (cdr xs))
        (if (cdr xs)
            (next (f result (car xs)) (cdr xs))
            (f result (car xs))))
      (apply f xs)))

;; Like `reduce`, but from the right.
(def rreduce (f xs)
  (if (cdr xs)
      (%loop next (xs xs)
        (if (cdr xs) (f (car xs) (next (cdr xs))) (car xs)))
      (apply f xs)))

;; The first cons in the list `entries` whose car is `key`.
(def assoc (key entries)
  (if (atom entries)            nil
      (caris (car entries) key) (car entries)
                                (assoc key (cdr entries))))

;; The second element of the entry that `assoc` finds.
(def alref (entries key)
  (cadr (assoc key entries)))

;; The element that no other is `better` than; of several, the first.
(def best (better xs)
  (%loop next (leader (car xs) xs (cdr xs))
    (if xs
        (next (if (better (car xs) leader) (car xs) leader) (cdr xs))
        leader)))

;; The element with the highest score; of several, the first.
(def most (score xs)
  (when xs
    (%loop next (leader (car xs) highest (score (car xs)) xs (cdr xs))
      (if xs
          (let points (score (car xs))
            (if (> points highest)
                (next (car xs) points (cdr xs))
                (next leader highest (cdr xs))))
          leader))))

;; The element that occurs most often and its count, as a list. For no elements, `(nil 0)`.
(def commonest (xs)
  (withs (tally (counts xs)
          winner (most tally (%elements xs)))
    (list winner (tally winner 0))))

;; Folds a tree: `leaf` is called on each atom, even a final `nil`, and `combine` on the results for
;; the car and the cdr of each cons.
(def treewise (combine leaf tree)
  (if (acons tree)
      (combine (treewise combine leaf (car tree))
               (treewise combine leaf (cdr tree)))
      (leaf tree)))

;; A copy of the tree with `new` wherever it has `old`.
(def tree-subst (old new tree)
  (if (is tree old) new
      (acons tree)  (cons (tree-subst old new (car tree)) (tree-subst old new (cdr tree)))
                    tree))

;; Calls `f` on the tree, then on all of its car, then on all of its cdr.
(def ontree (f tree)
  (f tree)
  (when (acons tree)
    (ontree f (car tree))
    (ontree f (cdr tree))))
