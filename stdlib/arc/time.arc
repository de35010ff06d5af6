;;; Time

;; The seconds since the time `then`, which is a value of `seconds`.
(def since (then) (- (seconds) then))

;; The minutes since `then`, exactly.
(def minutes-since (then) (/ (since then) 60))

;; The hours since `then`, exactly.
(def hours-since (then) (/ (since then) 3600))

;; The days since `then`, exactly.
(def days-since (then) (/ (since then) 86400))

;; The list `(year month day)` for a time, in UTC.
(def date ((o moment (seconds)))
  (let (nil nil nil day month year) (timedate moment)
    (list year month day)))

;; The date as text, such as `1970-01-01`.
(def datestring ((o moment (seconds)))
  (let (year month day) (date moment)
    (string year (if (< month 10) "-0" "-") month (if (< day 10) "-0" "-") day)))

;; Gives the value of `form`, after printing how long it took: `time: 12 msec.`
(mac time (form)
  `(%time (fn () ,form)))

(def %time (thunk)
  (let start (msec)
    (do1 (thunk)
         (prn "time: " (- (msec) start) " msec."))))

;; Like `time`, but gives `ok`.
(mac jtime (form)
  `(do (%time (fn () ,form)) 'ok))

;; Prints how long ten evaluations of `form` take.
(mac time10 (form)
  `(%time (fn () (repeat 10 ,form))))
