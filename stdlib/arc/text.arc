;;; Text

;; A new string of all the arguments, each coerced to a string.
(def string xs (apply + "" xs))

;; Coerces `x` to a symbol.
(def sym (x) (coerce x 'sym))

(def %between (low x high)
  (and (<= low x) (<= x high)))

;; Whether `c` is a space, tab, newline or return.
(def whitec (c) (in c #\space #\newline #\tab #\return))

;; The opposite of `whitec`.
(def nonwhite (c) (no (whitec c)))

;; Whether `c` is an ASCII letter.
(def letter (c) (or (%between #\a c #\z) (%between #\A c #\Z)))

;; Whether `c` is an ASCII digit.
(def digit (c) (%between #\0 c #\9))

;; Whether `c` is an ASCII letter or digit.
(def alphadig (c) (or (letter c) (digit c)))

;; Whether `c` is one of `.,;:!?`.
(def punc (c) (in c #\. #\, #\; #\: #\! #\?))

; Whether the code point is a capital of ASCII or Latin-1, whose small letter is 32 further on.
(def %capital-code (code)
  (or (%between 65 code 90)
      (and (%between 192 code 222) (isnt code 215))))

(def %upcase-character (c)
  (let code (- (coerce c 'int) 32)
    (if (%capital-code code) (coerce code 'char) c)))

(def %downcase-character (c)
  (let code (coerce c 'int)
    (if (%capital-code code) (coerce (+ code 32) 'char) c)))

(def %change-case (caller change x)
  (case (type x)
    char   (change x)
    string (let s (newstring (len x))
             (forlen i x (sref s (change (x i)) i))
             s)
    sym    (sym (%change-case caller change (if x (string x) "nil")))
           (err (string caller ": expected a string, a character or a symbol, but got") x)))

;; A string, character or symbol in capitals. Only letters of ASCII and Latin-1 change.
(def upcase (x) (%change-case 'upcase %upcase-character x))

;; A string, character or symbol in small letters. Only letters of ASCII and Latin-1 change.
(def downcase (x) (%change-case 'downcase %downcase-character x))

;; A string of `n` random letters and digits.
(def rand-string (n)
  (let alphabet "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    (%string-of (n-of n (rand-elt alphabet)))))

;; The string itself, or if it is longer than `limit`, that many characters and `...`.
(def ellipsize (s (o limit 80))
  (if (len> s limit) (+ (cut s 0 limit) "...") s))

;; The pieces of `s` between the characters that pass the test, even the empty ones.
(def slices (s test)
  (%loop next (start 0 pieces nil)
    (iflet end (pos test s start)
      (next (+ end 1) (cons (cut s start end) pieces))
      (rev (cons (cut s start) pieces)))))

;; The pieces of `s` between the characters that pass the test, without the empty ones.
(def tokens (s (o test whitec))
  (%loop next (start 0 pieces nil)
    (if (< start (len s))
        (let end (or (pos test s start) (len s))
          (next (+ end 1) (if (is start end) pieces (cons (cut s start end) pieces))))
        (rev pieces))))

;; The pieces of `s` between newlines. Those that end in a newline lose their returns.
(def lines (s)
  (let pieces (slices s #\newline)
    (%loop next (rest pieces)
      (when (cdr rest)
        (when (pos #\return (car rest))
          (scar rest (rem #\return (car rest))))
        (next (cdr rest))))
    pieces))

;; A list of `s` cut in two before the first character that passes the test, or of all of it.
(def halve (s (o test whitec))
  (iflet i (pos test s)
    (split s i)
    (list (copy s))))

;; A copy of `s` without the characters that pass the test at its `front`, its `end`, or `both`.
(def trim (s (o where 'both) (o test whitec))
  (withs (start (%loop next (i 0)
                  (if (and (in where 'front 'both) (< i (len s)) (%passes test (s i)))
                      (next (+ i 1))
                      i))
          end (%loop next (i (len s))
                (if (and (in where 'end 'both) (> i start) (%passes test (s (- i 1))))
                    (next (- i 1))
                    i)))
    (if (is start end) "" (cut s start end))))

;; Whether `s` holds nothing but white space.
(def blank (s) (all whitec s))

;; The string itself, or `nil` if it is blank.
(def nonblank (s) (unless (blank s) s))

;; Writes every byte of the UTF-8 of `s` as `%xx`.
(def urlencode (s)
  (with (bytes (instring s) text (outstring))
    (whilet byte (readb bytes)
      (disp (if (< byte 16) "%0" "%") text)
      (disp (coerce byte 'string 16) text))
    (inside text)))

;; Reads each `%xx` as a byte of UTF-8, and `+` as a space. Any other `%` stays.
(def urldecode (s)
  (w/outstring text
    (%loop next (i 0)
      (when (< i (len s))
        (iflet byte (%escaped-byte s i)
          (do (writeb byte text)
              (next (+ i 3)))
          (do (writec (if (is (s i) #\+) #\space (s i)) text)
              (next (+ i 1))))))
    (inside text)))

(def %escaped-byte (s i)
  (and (is (s i) #\%)
       (< (+ i 2) (len s))
       (let hex (cut s (+ i 1) (+ i 3))
         (and (all [or (digit _) (%between #\a (downcase _) #\f)] hex)
              (int hex 16)))))

;; A number as text, with commas, rounded half away from 0 to `digits` places: `1,234.57`, `.25`.
;; The flags keep the zeros at the end of the fraction, and the one before the point.
(def num (x (o digits 2) (o trailing-zeros) (o leading-zero))
  (withs (places (max digits 0)
          unit (expt 10 places)
          scaled (roundup (* (abs x) unit))
          whole (trunc (/ scaled unit))
          padded (cut (string (+ unit (mod scaled unit))) 1)
          fraction (if trailing-zeros padded (trim padded 'end #\0)))
    (string (if (and (< x 0) (> scaled 0)) "-")
            (if (or (> whole 0) (is scaled 0) leading-zero) (%with-commas (string whole)))
            (unless (empty fraction) ".")
            fraction)))

(def %with-commas (digits)
  (w/outstring text
    (on c digits
      (when (and (> index 0) (multiple (- (len digits) index) 3))
        (writec #\, text))
      (writec c text))
    (inside text)))

;; The word with an `s`, unless `n` is 1 or a list of one.
(def pluralize (n word)
  (if (or (is n 1) (single n)) word (string word "s")))

;; The number and the word that `pluralize` gives: `2 dogs`.
(def plural (n word)
  (string n " " (pluralize n word)))
