;;; Binding

;; Binds each variable of `(var value ...)` around the body. The values do not see the variables.
;; Wherever a macro binds a `var`, a nested list takes the value apart.
(mac with (bindings . body)
  `((fn ,(map1 car (pair bindings)) ,@body)
    ,@(map1 cadr (pair bindings))))

;; Binds one variable around the body.
(mac let (var value . body)
  `(with (,var ,value) ,@body))

;; Like `with`, but each value sees the variables before it.
(mac withs (bindings . body)
  (if (cddr bindings)
      `(let ,(car bindings) ,(cadr bindings) (withs ,(cddr bindings) ,@body))
      `(with ,bindings ,@body)))

;; Binds a name, or each of a list of names, to a new symbol.
(mac w/uniq (names . body)
  (let names (if (alist names) names (list names))
    `((fn ,names ,@body) ,@(map1 (fn (name) '(uniq)) names))))

;; Evaluates the forms in order, and gives the value of the first.
(mac do1 body
  (w/uniq first
    `(let ,first ,(car body) ,@(cdr body) ,first)))

; Like `with`, but calling `name` runs the body again on other values. This is the shape that the
; optimiser turns into a loop.
(mac %loop (name bindings . body)
  `((rfn ,name ,(map1 car (pair bindings)) ,@body)
    ,@(map1 cadr (pair bindings))))
