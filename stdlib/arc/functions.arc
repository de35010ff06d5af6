;;; Functions

;; Gives its argument.
(def idfn (x) x)

;; A function that calls the last of `fs` on its arguments, and each earlier one on the result.
(mac compose fs
  (w/uniq args
    `(fn ,args
       ,(%loop next (fs (or fs '(idfn)))
          (if (cdr fs)
              (list (car fs) (next (cdr fs)))
              `(apply ,(car fs) ,args))))))

;; A function that is true where `f` gives `nil`.
(mac complement (f)
  (w/uniq args
    `(fn ,args (if (apply ,f ,args) nil 't))))

;; A function that calls each of `fs` on its arguments until one gives `nil`, and gives the last
;; value.
(def andf fs
  (fn args
    (%loop next (fs fs)
      (if (cdr fs) (and (apply (car fs) args) (next (cdr fs)))
          fs       (apply (car fs) args)
                   t))))

;; A function that calls each of `fs` on its arguments, and gives the first true value.
(def orf fs
  (fn args
    (%loop next (fs fs)
      (if (cdr fs) (or (apply (car fs) args) (next (cdr fs)))
          fs       (apply (car fs) args)))))

;; A function like `f` that gives `nil` when its first argument is `nil`.
(def only (f)
  (fn args (if (car args) (apply f args))))

;; A function that looks `key` up in its argument.
(def get (key)
  (fn (data) (data key)))

;; A function that compares two values by applying `less` to their scores.
(def compare (less score)
  (fn (x y) (less (score x) (score y))))

;; The function for a test: a function is itself, and any other value is compared by `is`.
(def testify (test)
  (if (isa test 'fn) test [is _ test]))

; ((testify test) x), without the closure.
(def %passes (test x)
  (if (isa test 'fn) (test x) (is x test)))

;; A function like `f` that remembers its result, even `nil`, for each list of arguments.
(def memo (f)
  (let results (table)
    (fn args
      ; A table cannot hold nil, so each result is in a list.
      (car (or (results args)
               (sref results (list (apply f args)) args))))))

(def %memo (f) (memo f))

;; A function that gives the last result of `(compute)`. It computes again when that is `nil`, or
;; `(lifetime)` seconds old.
(def cache (lifetime compute)
  (with (value nil made nil)
    (fn ()
      (unless (and value (< (since made) (lifetime)))
        (let fresh (compute)
          (assign made (seconds) value fresh)))
      value)))

;; Defines a function of no arguments that keeps the value of the body for `lifetime` seconds.
(mac defcache (name lifetime . body)
  `(safeset ,name (%cache (fn () ,lifetime) (fn () ,@body))))

(def %cache (lifetime compute) (cache lifetime compute))

;; The table of the functions that `defhook` makes, by name.
(assign hooks* (table))

;; Stores a function in `hooks*`.
(mac defhook (name params . body)
  `(sref hooks* (fn ,params ,@body) ',name))

;; Calls the hook of that name, if there is one.
(def hook (name . args)
  (whenlet f (hooks* name)
    (apply f args)))
