;;; Output

(def %display-all (xs)
  (when xs
    (disp (car xs))
    (%display-all (cdr xs))))

;; Prints each argument by `disp`, and gives the first.
(def pr xs
  (%display-all xs)
  (car xs))

;; Like `pr`, and then prints a newline.
(def prn xs
  (%display-all xs)
  (disp #\newline)
  (car xs))

;; Like `pr`, but skips each `nil`.
(def prt xs
  (%display-all (rem nil xs))
  (car xs))

;; Prints `start` and the elements with `between` between them, unless there are none. Gives `xs`.
(def prall (xs (o start "") (o between ", "))
  (when xs
    (disp start)
    (%display-all (intersperse between xs))
    xs))

;; Prints the arguments with spaces between them, and gives the list of them.
(def prs xs
  (prall xs "" " "))

(def %write-line (xs port)
  (each x xs
    (write x port)
    (disp #\space port))
  (disp #\newline port))

;; Writes each argument and a space on standard error, and then a newline. Gives the first.
(def ero xs
  (%write-line xs (stderr))
  (car xs))

;; Prints `Warning: text. `, writes each other argument and a space, and ends the line.
(def warn (text . xs)
  (disp (string "Warning: " text ". "))
  (%write-line xs (stdout)))

;; The strings and forms that `prf` prints for a format.
(def parse-format (format)
  (let port (instring format)
    (%loop next (text nil used 0)
      (caselet c (readc port)
        nil (if text (list (string (rev text))))
        #\# `(,(string (rev text)) ,(read port) ,@(next nil used))
        #\~ (do (readc port)
                `(,(string (rev text)) (%format-arguments ,used) ,@(next nil (+ used 1))))
            (next (cons c text) used)))))

;; Prints a literal format. In it `#datum` is evaluated in place, and `~` with any one character
;; stands for the next argument.
(mac prf (format . args)
  `((fn %format-arguments (%pr ,@(parse-format format))) ,@args))

(def %pr xs (apply pr xs))

;; What `w/bars` prints between outputs.
(assign bar* " | ")

;; Prints what each form prints, with `bar*` between the outputs that are not empty.
(mac w/bars forms
  `(%with-bars ,@(map1 (fn (form) `(fn () ,form)) forms)))

(def %with-bars thunks
  (%loop next (thunks thunks started nil)
    (when thunks
      (let text (%tostring (car thunks))
        (unless (empty text)
          (prt (and started bar*) text))
        (next (cdr thunks) (or started (no (empty text))))))))

;; Evaluates `form` when it is expanded, and prints at run time what it printed then.
(mac out (form)
  `(%pr ',(tostring (eval form))))
