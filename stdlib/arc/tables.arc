;;; Tables

;; A new table of `key value ...`. The keys are not evaluated.
(mac obj fields
  `(%obj ',(map1 car (pair fields)) ,@(map1 cadr (pair fields))))

(def %obj (names . values)
  (let h (table)
    (%loop next (names names values values)
      (when names
        (sref h (car values) (car names))
        (next (cdr names) (cdr values))))
    h))

;; Evaluates the body with `var` bound to a new table, and gives the table.
(mac w/table (var . body)
  `(let ,var (%table) ,@body ,var))

(def %table () (table))

;; The entries of a table, as a list of `(key value)`.
(def tablist (h) (%elements h))

;; The keys of a table.
(def keys (h) (map1 car (tablist h)))

;; The values of a table.
(def vals (h) (map1 cadr (tablist h)))

;; A new table from a list of `(key value)`.
(def listtab (entries)
  (w/table h
    (each (key value) entries
      (sref h value key))))

;; Stores the list `(key value ...)` in the table, and gives the table.
(def fill-table (h data)
  (if data
      (do (sref h (cadr data) (car data))
          (fill-table h (cddr data)))
      h))

;; A new table in which each element of `xs` has the value `t`.
(def memtable (xs)
  (w/table h
    (each x xs (sref h t x))))

;; Adds 1 to the table's entry for each element of `xs`, and gives the table.
(def counts (xs (o h (table)))
  (each x xs (sref h (+ (h x 0) 1) x))
  h)

;; A key chosen at random, or `nil` if the table is empty.
(def rand-key (h)
  (unless (empty h)
    (car (rand-elt (tablist h)))))

;; Writes the `tablist` of a table.
(def write-table (h (o port (stdout)))
  (write (tablist h) port))

;; Reads a table that `write-table` wrote. At the end of the input it gives `eof`, or an empty table
;; if that is `nil`.
(def read-table ((o port (stdin)) (o eof))
  (let data (read port eof)
    (if (alist data) (listtab data) data)))

;; Writes a table to a file, as `writefile` does.
(def save-table (h file)
  (writefile (tablist h) file))

;; The first table in a file.
(def load-table (file (o eof))
  (%using (infile file) [read-table _ eof]))

;; All the tables in a file.
(def load-tables (file)
  (map1 listtab (%using (infile file) [readall _ (list 'end)])))

;; Like `load-table`, but gives an empty table on any error.
(def safe-load-table (file)
  (or (errsafe (load-table file)) (table)))
