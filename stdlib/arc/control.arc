;;; Exits and threads

;; Binds `name` to a function that leaves the body at once, with its argument or `nil` as the value.
(mac point (name . body)
  (w/uniq (exit value)
    `(ccc (fn (,exit)
            (let ,name (fn ((o ,value)) (,exit ,value)) ,@body)))))

;; A `point` whose name is `throw`.
(mac catch body
  `(point throw ,@body))

;; Gives the value of `form`, and evaluates the cleanups however it is left.
(mac after (form . cleanups)
  `(protect (fn () ,form) (fn () ,@cleanups)))

;; Gives the value of `form`, or `nil` if it signals an error.
(mac errsafe (form)
  `(on-err (fn (,(uniq)) nil) (fn () ,form)))

;; Evaluates the body in a new thread, and gives the thread.
(mac thread body
  `(new-thread (fn () ,@body)))

;; Evaluates the body while holding the lock of `atomic-invoke`.
(mac atomic body
  `(atomic-invoke (fn () ,@body)))

;; A `let` inside `atomic`.
(mac atlet (var value . body)
  `(atomic (let ,var ,value ,@body)))

;; A `with` inside `atomic`.
(mac atwith (bindings . body)
  `(atomic (with ,bindings ,@body)))

;; A `withs` inside `atomic`.
(mac atwiths (bindings . body)
  `(atomic (withs ,bindings ,@body)))
