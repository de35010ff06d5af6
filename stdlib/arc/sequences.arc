;;; Lists and strings alike

; The length of a sequence that is known not to be a list.
(def %%string-length (caller seq)
  (if (isa seq 'string)
      (len seq)
      (%%not-a-sequence caller seq)))

(def %%not-a-sequence (caller x)
  (err (string caller ": expected a list or a string, but got") x))

; Unlike coerce, this refuses anything but characters.
(def %string-of (characters)
  (let s (newstring (len characters))
    (on c characters (sref s c index))
    s))

;; The results of `f` on the first element of each sequence, the second of each, and so on to the
;; end of the shortest. If any of them is a string, so is the result.
(%defining 'map '(f . seqs))
(assign map
  (fn (f (o seq) . others)
    (if (or others (isa seq 'string))
        (%%map-sequences f (cons seq others))
        (map1 f seq))))

(def %%map-sequences (f seqs)
  (if (some [isa _ 'string] seqs)
      (%string-of (%%map-sequences f (map1 %elements seqs)))
      (%map-lists f seqs)))

(def %map-lists (f lists)
  (if (no (cdr lists))  (map1 f (car lists))
      (no (cddr lists)) (%loop next (xs (car lists) ys (cadr lists))
                          (if (and xs ys)
                              (cons (f (car xs) (car ys)) (next (cdr xs) (cdr ys)))))
      (mem nil lists)   nil
                        (cons (apply f (map1 car lists)) (%map-lists f (map1 cdr lists)))))

;; The elements that pass the test, in a new sequence of the same kind.
(def keep (test seq)
  (if (alist seq)
      (%loop next (xs seq)
        (when xs
          (let x (car xs)
            (if (%passes test x) (cons x (next (cdr xs))) (next (cdr xs))))))
      (%%filter-string 'keep test seq nil)))

;; The elements that fail the test, in a new sequence of the same kind.
(def rem (test seq)
  (if (alist seq)
      (%loop next (xs seq)
        (when xs
          (let x (car xs)
            (if (%passes test x) (next (cdr xs)) (cons x (next (cdr xs)))))))
      (%%filter-string 'rem test seq t)))

(def %%filter-string (caller test s removes)
  (if (isa s 'string)
      (%string-of (trues [if (is (no (%passes test _)) removes) _] (%elements s)))
      (%%not-a-sequence caller s)))

;; The first true result of the test on an element.
(def some (test seq)
  (if (alist seq)
      (%loop next (xs seq)
        (and xs (or (%passes test (car xs)) (next (cdr xs)))))
      (%%some-character 'some test seq)))

(def %%some-character (caller test s)
  (let end (%%string-length caller s)
    (%loop next (i 0)
      (and (< i end) (or (%passes test (s i)) (next (+ i 1)))))))

;; Whether every element passes the test.
(def all (test seq)
  (if (alist seq)
      (%loop next (xs seq)
        (or (no xs) (and (%passes test (car xs)) (next (cdr xs)))))
      (no (%%some-character 'all [no (%passes test _)] seq))))

;; The first element other than `nil` that passes the test.
(def find (test seq)
  (if (alist seq)
      (%loop next (xs seq)
        (and xs (or (and (%passes test (car xs)) (car xs)) (next (cdr xs)))))
      (%%some-character 'find [and (%passes test _) _] seq)))

;; The index of the first element from `start` on that passes the test.
(def pos (test seq (o start 0))
  (if (alist seq)
      (%loop next (xs (nthcdr start seq) i start)
        (if (no xs)                 nil
            (%passes test (car xs)) i
                                    (next (cdr xs) (+ i 1))))
      (let end (%%string-length 'pos seq)
        (%loop next (i start)
          (if (>= i end)             nil
              (%passes test (seq i)) i
                                     (next (+ i 1)))))))

;; The indexes of all the elements that pass the test.
(def positions (test seq)
  (%loop next (xs (%elements seq) i 0 found nil)
    (if xs
        (next (cdr xs) (+ i 1) (if (%passes test (car xs)) (cons i found) found))
        (rev found))))

;; How many elements of a sequence, or entries of a table, pass the test.
(def count (test x)
  (%loop next (xs (%elements x) n 0)
    (if (acons xs)
        (next (cdr xs) (if (%passes test (car xs)) (+ n 1) n))
        n)))

;; The total of `f` over the elements of a sequence, or the entries of a table.
(def sum (f x)
  (%loop next (xs (%elements x) total 0)
    (if (acons xs)
        (next (cdr xs) (+ total (f (car xs))))
        total)))

;; The fraction of the elements that pass the test, or 0 if there are none.
(def ratio (test seq)
  (if (empty seq) 0 (/ (count test seq) (len seq))))

;; Whether, from `start` on, an element passes the test `a` before any passes `b`.
(def before (a b seq (o start 0))
  (with (i (pos a seq start) j (pos b seq start))
    (and i (or (no j) (< i j)))))

;; The first index of `a` at which `b` does not have the same element.
(def mismatch (a b)
  (%loop next (xs (%elements a) ys (%elements b) i 0)
    (if (no xs)                         nil
        (and ys (is (car xs) (car ys))) (next (cdr xs) (cdr ys) (+ i 1))
                                        i)))

;; A copy of the elements from `start` up to `end`, which counts from the back if it is negative.
;; To go past the end of a string is an error.
(def cut (seq start (o end))
  (let end (if (no end)  (len seq)
               (< end 0) (+ (len seq) end)
                         end)
    (if (alist seq)
        (firstn (- end start) (nthcdr start seq))
        (%substring seq start end))))

;; A list of the part before index `i` and the rest.
(def split (seq i)
  (list (cut seq 0 i) (cut seq i)))

;; A copy of a list, string or table, one level deep, with the changes `key value ...` stored in it.
;; A symbol gives itself.
(def copy (x . changes)
  (let new (case (type x)
             sym    x
             cons   (copylist x)
             string (+ "" x)
             table  (table (fn (new) (maptable (fn (key value) (sref new value key)) x)))
                    (err "copy: expected a list, a string or a table, but got" x))
    (fill-table new changes)))

;; Whether `x` is `nil`, or a string or table with nothing in it.
(def empty (x)
  (or (no x)
      (and (in (type x) 'string 'table) (is (len x) 0))))

;; Whether `x` has fewer than `n` elements.
(def len< (x n) (< (len x) n))

;; Whether `x` has more than `n` elements.
(def len> (x n) (> (len x) n))

;; Whether `i` is the last index of the sequence, or beyond it.
(def atend (i seq) (>= i (- (len seq) 1)))

;; An element chosen at random.
(def rand-elt (seq)
  (if (empty seq)
      (err "rand-elt: expected at least one element, but got" seq)
      (seq (rand (len seq)))))

;; The first true result of `f` on an index of `s`, from `start` on.
(def recstring (f s (o start 0))
  (let end (len s)
    (%loop next (i start)
      (and (< i end) (or (f i) (next (+ i 1)))))))
