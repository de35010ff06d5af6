;;; Ports

; Calls f on the port, and closes that however the call is left.
(def %using (port f)
  (after (f port) (close port)))

;; Evaluates the body with `var` bound to a port that reads the file, and closes it on any exit.
(mac w/infile (var file . body)
  `(%using (%infile ,file) (fn (,var) ,@body)))

(def %infile (file) (infile file))

;; Like `w/infile`, with a port that writes the file anew.
(mac w/outfile (var file . body)
  `(%using (%outfile ,file) (fn (,var) ,@body)))

(def %outfile (file) (outfile file))

;; Like `w/infile`, with a port that writes at the end of the file.
(mac w/appendfile (var file . body)
  `(%using (%appendfile ,file) (fn (,var) ,@body)))

(def %appendfile (file) (outfile file 'append))

;; Like `w/infile`, with a port that reads the string.
(mac w/instring (var s . body)
  `(%using (%instring ,s) (fn (,var) ,@body)))

(def %instring (s) (instring s))

;; Like `w/infile`, with a socket that listens on the TCP port.
(mac w/socket (var port . body)
  `(%using (open-socket ,port) (fn (,var) ,@body)))

;; Evaluates the body with `var` bound to a new `outstring`.
(mac w/outstring (var . body)
  `(let ,var (%outstring) ,@body))

(def %outstring () (outstring))

;; Evaluates the body with `port` as the current input.
(mac w/stdin (port . body)
  `(call-w/stdin ,port (fn () ,@body)))

;; Evaluates the body with `port` as the current output.
(mac w/stdout (port . body)
  `(call-w/stdout ,port (fn () ,@body)))

;; Gives what the body prints, as a string.
(mac tostring body
  `(%tostring (fn () ,@body)))

(def %tostring (thunk)
  (w/outstring port
    (call-w/stdout port thunk)
    (inside port)))

;; Evaluates the body with the string as the current input.
(mac fromstring (s . body)
  (w/uniq port
    `(w/instring ,port ,s (w/stdin ,port ,@body))))

(def %as-port (source)
  (if (isa source 'string) (instring source) source))

;; The next datum of a port or the first of a string, or `eof` if there is none.
(def read ((o source (stdin)) (o eof))
  (sread (%as-port source) eof))

;; The first datum of a string, or `eof` if there is none.
(def readstring1 (s (o eof))
  (sread (instring s) eof))

;; Like `read`, but gives `nil` on an error.
(def saferead (source)
  (errsafe (read source)))

;; The data of a port or string, up to its end or to a datum that is `eof`.
(def readall (source (o eof))
  (let port (%as-port source)
    (drain (sread port eof) eof)))

;; The next line without its newline, or `nil` at the end of the input.
(def readline ((o port (stdin)))
  (whenlet first (readc port)
    (let head (cons nil nil)
      (%loop next (c first tail head)
        (if (in c nil #\newline)
            (coerce (cdr head) 'string)
            (next (readc port) (%extend tail c)))))))

;; The rest of the input, as a string.
(def allchars (port)
  (w/outstring text
    (whilet c (readc port) (writec c text))
    (inside text)))
