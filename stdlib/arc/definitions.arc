;;; Definitions
;
; The library starts here, from the bare primitives. In all of its files:
;
; - A name that starts with % is private.
; - Macros are not hygienic, so an expansion names only what a program is unlikely to rebind: %rev
;   and %len stand in for rev and len.
; - A function that calls back does not change a list that it is building, because a continuation
;   may enter the callback again after the list has been returned.
; - The comment above a public definition is its entry in docs/arc-library.md.

;; Evaluates the forms in order, and gives the value of the last.
(%defining 'do 'body)
(assign do (annotate 'mac (fn body `((fn () ,@body)))))

;; Defines a global macro, as `def` does a function.
(%defining 'mac '(name params . body))
(assign mac
  (annotate 'mac
    (fn (name params . body)
      `(do (%defining ',name ',params)
           (assign ,name (annotate 'mac (fn ,params ,@body)))))))

;; Defines a global function and gives it. Notes `params` in `sig`, and warns as `safeset` does.
(mac def (name params . body)
  `(do (%defining ',name ',params)
       (assign ,name (fn ,params ,@body))))

;; Sets a global. If it was set already, prints `*** redefining name` on standard error.
(mac safeset (name value)
  `(do (%defining ',name)
       (assign ,name ,value)))

;; Defines several functions, each by a name, its parameters and one form.
(mac defs definitions
  `(do ,@(map1 [cons 'def _] (tuples definitions 3))))

;; Defines a function that remembers its results, through `memo`.
(mac defmemo (name params . body)
  `(do (%defining ',name ',params)
       (assign ,name (%memo (fn ,params ,@body)))))

;; A function that can call itself by `name`.
(mac rfn (name params . body)
  `((fn (,name) (assign ,name (fn ,params ,@body))) nil))

;; A function that can call itself by `self`.
(mac afn (params . body)
  `(rfn self ,params ,@body))
