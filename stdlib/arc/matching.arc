;;; Matching and replacing

;; Whether the elements of `pattern` are in `seq` at index `start`. It is an error if `seq` ends
;; before they differ.
(def headmatch (pattern seq (o start 0))
  (let size (len pattern)
    (%loop next (i 0)
      (or (is i size)
          (and (is (pattern i) (seq (+ start i)))
               (next (+ i 1)))))))

;; Whether the elements of `pattern` are in `seq` at index `start`, however short it is.
(def begins (seq pattern (o start 0))
  (if (acons seq)
      (%loop next (wanted (%elements pattern) xs (nthcdr start seq))
        (or (no wanted)
            (and xs (is (car wanted) (car xs)) (next (cdr wanted) (cdr xs)))))
      (and (<= (+ start (len pattern)) (len seq))
           (headmatch pattern seq start))))

;; Whether the literal string `pattern` is in `s` at index `start`.
(mac litmatch (pattern s (o start 0))
  `(%begins ,s ',(%literal-pattern pattern) ,start))

(def %begins (s pattern start) (begins s pattern start))

;; Whether `s` ends with the literal string `pattern`.
(mac endmatch (pattern s)
  `(%ends ,s ',(%literal-pattern pattern)))

(def %ends (s pattern)
  (let start (- (len s) (len pattern))
    (and (>= start 0) (begins s pattern start))))

(def %literal-pattern (pattern)
  (if (isa pattern 'string)
      pattern
      (err "expected a literal string as the pattern, but got" pattern)))

;; The first index from `start` on at which the elements of `pattern` are in `seq`.
(def findsubseq (pattern seq (o start 0))
  (let final (- (len seq) (len pattern))
    (if (acons seq)
        (%loop next (i start xs (nthcdr start seq))
          (if (> i final)         nil
              (begins xs pattern) i
                                  (next (+ i 1) (cdr xs))))
        (%loop next (i start)
          (if (> i final)               nil
              (headmatch pattern seq i) i
                                        (next (+ i 1)))))))

;; Like `findsubseq`, but `pattern` may also be a function that accepts one element.
(def posmatch (pattern seq (o start 0))
  (if (isa pattern 'fn)
      (pos pattern seq start)
      (findsubseq pattern seq start)))

;; A copy of `s` with each `old` of the list `((old new) ...)` replaced by `new`, as `disp` prints
;; it. It makes one pass from the left, and the first entry that matches wins.
(def multisubst (replacements s)
  (with (replacements (rem [empty (car _)] replacements) size (len s) text (outstring))
    (%loop next (i 0 untried replacements)
      (if (is i size)
          (inside text)
          (no untried)
          (do (disp (s i) text)
              (next (+ i 1) replacements))
          (begins s (caar untried) i)
          (let (old new) (car untried)
            (disp new text)
            (next (+ i (len old)) replacements))
          (next i (cdr untried))))))

;; A copy of `s` with each `old` replaced by `new`, as in `multisubst`.
(def subst (new old s)
  (multisubst (list (list old new)) s))
