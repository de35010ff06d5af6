;;; Conditions

;; Evaluates the forms until one is `nil`, and gives the last value. `(and)` is `t`.
(mac and forms
  (if (cdr forms) `(if ,(car forms) (and ,@(cdr forms)))
      forms       (car forms)
                  ''t))

;; Evaluates the forms until one is true, and gives the last value.
(mac or forms
  (if (cdr forms)
      (w/uniq value
        `(let ,value ,(car forms) (if ,value ,value (or ,@(cdr forms)))))
      (car forms)))

;; Whether all the forms are `nil`. Stops at the first that is not.
(mac nor forms
  `(if (or ,@forms) nil 't))

;; Evaluates the body if `test` is true.
(mac when (test . body)
  `(if ,test (do ,@body)))

;; Evaluates the body if `test` is `nil`.
(mac unless (test . body)
  `(if ,test nil (do ,@body)))

;; Whether `x` is one of the choices, which are evaluated only until one matches.
(mac in (x . choices)
  (w/uniq value
    `(let ,value ,x
       (or ,@(map1 (fn (choice) `(is ,value ,choice)) choices)))))

;; Like `case`, with `var` bound to the value of `x`.
(mac caselet (var x . clauses)
  `(let ,var ,x
     (if ,@(%loop next (clauses clauses)
             (if (cdr clauses)
                 `((is ,var ',(car clauses)) ,(cadr clauses) ,@(next (cddr clauses)))
                 clauses)))))

;; The clauses are `key form ... [else]`. Evaluates the form after the first key that is `x`. The
;; keys are not evaluated.
(mac case (x . clauses)
  `(caselet ,(uniq) ,x ,@clauses))

;; If `x` is true, evaluates `then` with `var` bound to it. Otherwise `rest` goes on as in `if`.
(mac iflet (var x then . rest)
  (w/uniq value
    `(let ,value ,x
       (if ,value (let ,var ,value ,then) ,@rest))))

;; If `x` is true, evaluates the body with `var` bound to it.
(mac whenlet (var x . body)
  `(iflet ,var ,x (do ,@body)))

;; Like `if`, with `it` bound to the value of the latest test.
(mac aif (test . branches)
  `(let it ,test
     ,(if (cddr branches)
          `(if it ,(car branches) (aif ,@(cdr branches)))
          `(if it ,@branches))))

;; Like `when`, with `it` bound to the value of the test.
(mac awhen (test . body)
  `(let it ,test (if it (do ,@body))))

;; Like `and`, with `it` bound to the value of the form before.
(mac aand forms
  (if (cdr forms)
      `(let it ,(car forms) (if it (aand ,@(cdr forms))))
      `(and ,@forms)))

;; Gives `x` if `(f x)` is true, and otherwise evaluates `alt`.
(mac check (x f (o alt))
  (w/uniq value
    `(let ,value ,x (if (,f ,value) ,value ,alt))))
