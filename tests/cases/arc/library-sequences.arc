;; Lists
(withs (a (list 1) b (list 2) both (join a b)) (list (is both a) (is (cdr both) b)))
;=> (nil nil)
(list (flat) (flat nil '(nil (nil))) (flat "ab" '((a . b) . c)))
;=> (nil nil ("ab" a b c))
(list (dedup '(nil 1 nil)) (len (dedup (list (obj a 1) (obj a 1)))))
;=> ((nil 1) 1)
(list (union is nil '(1 1)) (union iso '((a)) '((a) (b))) (adjoin 3 '(1 2) <) (adjoin 0 '(1 2) <))
;=> ((1 1) ((a) (b)) (3 1 2) (1 2))
(list (pair '(1 2 3) +) (tuples '(1 2) 1) (firstn -1 '(a)) (nthcdr 2 '(a b . c)))
;=> ((3 (3)) ((1) (2)) nil c)
(tuples '(1) 0)
;!! tuples
(list (reduce list nil) (reduce list '(1)) (reduce list '(1 2)) (rreduce list '(1)) (rreduce list '(1 2)))
;=> (nil (1) (1 2) (1) (1 2))
(list (best (compare < car) '((1 a) (1 b))) (most car '((1 a) (1 b))) (commonest '(nil a nil)))
;=> ((1 a) (1 a) (nil 2))
(list (assoc nil '(nil (nil 1))) (alref '(("k" 1)) "k") (assoc '(a) '(((a) 1))))
;=> ((nil 1) 1 nil)
(list (tree-subst nil 'end '(a (b))) (treewise list idfn '(a)))
;=> ((a (b . end) . end) (a nil))
(retrieve 1 [pr _] '(a b))
;> a
;=> (a)

;; Sorting
(withs (xs (list 2 1) sorted (mergesort < xs)) (is (cdr sorted) xs))
;=> t
(withs (xs (list 1 3) ys (list 2) merged (merge < xs ys)) (list (is merged xs) (is (cdr merged) ys)))
;=> (t t)
(merge (compare < car) (list '(1 x)) (list '(1 y)))
;=> ((1 x) (1 y))
(insert-sorted (compare < car) '(1 new) '((1 old) (2 old)))
;=> ((1 old) (1 new) (2 old))
(all (fn (n)
       (let xs (map [list (mod (* _ 7) 5) _] (range 1 n))
         (iso (sort (compare < car) xs) (mappend (fn (key) (keep [caris _ key] xs)) (range 0 4)))))
     (range 0 40))
;=> t
(list (sort < "") (sort > "aéb"))
;=> ("" "éba")
(sort < 5)
;!! sort: expected a list or a string

;; Lists and strings alike
(list (map list) (map list '(1) nil) (map list '(1) '(2) nil) (map (fn (n c) (inc c n)) '(1 2 3) "aa"))
;=> (nil nil nil "bc")
(map (fn (a b c) (max a b c)) "az" '(#\b #\b) "ccc")
;=> "cz"
(list (some [if (digit _) (int _)] "a1") (all #\a "aa") (find [> _ #\a] "abc") (pos #\a "a" 5))
;=> (49 t #\b nil)
(keep odd 5)
;!! keep: expected a list or a string
(some odd (table))
;!! some: expected a list or a string
(list (cut "abc" 0 -3) (cut '(a b) 5) (cut '(a b c) 2 1) (split "" 0) (split '(a) 3))
;=> ("" nil nil ("" "") ((a) nil))
(cut "abc" 2 1)
;!! cut: cannot go from 2 to 1 in a string of 3
(cut "abc" -1)
;!! cut: cannot go from -1 to 3
(cut "abc" 0 -4)
;!! cut: cannot go from 0 to -1
(cut "abc" 1.0)
;!! cut: expected an index
(cut (table) 0)
;!! cut: expected a list or a string
(withs (inner (list 1) xs (list inner)) (is (car (copy xs)) inner))
;=> t
(list (copy nil) (mismatch "abc" "ab") (mismatch '(#\a #\b) "ac") (before 'a 'a '(a)) (atend 5 "ab"))
;=> (nil 2 1 nil t)
(rand-elt nil)
;!! rand-elt

;; A continuation that returns into a callback does not change an earlier result
(def results-of (walk)
  (with (k nil seen nil)
    (push (walk [if (is _ 2) (ccc [do (= k _) 2]) _]) seen)
    (if (cdr seen) (rev seen) (k nil))))
(results-of [keep _ '(1 2 3)])
;=> ((1 2 3) (1 3))
(results-of [rem _ '(1 2 3)])
;=> (nil (2))
(results-of [trues _ '(1 2 3)])
;=> ((1 2 3) (1 3))
(results-of (fn (f) (map (fn (x y) (f x)) '(1 2 3) '(1 2 3))))
;=> ((1 2 3) (1 nil 3))
(results-of (fn (f) (vals (obj k (f 2)))))
;=> ((2) nil)

;; Queues and tables
(let q (queue) (enq nil q) (enq 1 q) (list (deq q) (qlen q) (is (cadr q) (qlist q))))
;=> (nil 1 t)
(let q (queue) (repeat 1001 (enq-limit 'x q)) (qlen q))
;=> 1000
(let h (obj a 1 b 2 c 3) (iso (map list (keys h) (vals h)) (tablist h)))
;=> t
(list (len (obj a)) ((counts "aba") #\a) (tablist (fill-table (obj a 1) '(a))))
;=> (0 2 nil)
(fromstring "((a 1))" (list (tablist (read-table)) (len (read-table))))
;=> (((a 1)) 0)
(do (w/outfile o "tables" (write-table (table) o) (write-table (obj a 1) o))
    (map len (load-tables "tables")))
;=> (0 1)
(do (w/outfile o "broken" (disp "((a" o)) (len (safe-load-table "broken")))
;=> 0

;; Long lists
(= long (range 1 100000))
(map len (list (map + long long) (keep odd long) (trues even long) (mappend list long) (flat long)
               (dedup long) (pair long) (tuples long 4) (intersperse 0 long) (sort > long)))
;=> (100000 50000 50000 100000 100000 100000 50000 25000 199999 100000)
(list (rreduce + long) (apply max long) (apply <= long) (posmatch '(99999 100000) long) (commonest long))
;=> (5000050000 100000 t 99998 (1 1))
