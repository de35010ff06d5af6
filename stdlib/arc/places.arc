;;; Places
;
; Every update is made from the three forms that `setforms` gives. For (++ (h k) 2) they are
;
;   (g1 h g2 k)    (g1 g2)    (fn (g3) (sref g1 g3 g2))
;
; and the code is (atomic (withs (g1 h g2 k g4 2) ((fn (g3) (sref g1 g3 g2)) (+ (g1 g2) g4)))).

;; Whether `x` is a symbol with special syntax, or a `compose` or `complement` form.
(def metafn (x)
  (or (ssyntax x) (caris x 'compose) (caris x 'complement)))

;; The call of the form `f` on the forms `args`. If `f` is a `compose`, nested calls of its parts.
(def expand-metafn-call (f args)
  (if (no (caris f 'compose)) (cons f args)
      (cddr f)                (expand-metafn-call
                                (cadr f)
                                (list (expand-metafn-call `(compose ,@(cddr f)) args)))
                              (expand-metafn-call (cadr f) args)))

; The place as a variable or an ordinary call, with no macro, special syntax or `get` at its head.
(def %plain-place (form)
  (withs (place (macex form) head (carif place))
    (if (ssyntax place)          (%plain-place (ssexpand place))
        (atom place)             (if (isa place 'sym) place (%not-a-place form))
        (ssyntax head)           (%plain-place (cons (ssexpand head) (cdr place)))
        (caris head 'compose)    (%plain-place (expand-metafn-call head (cdr place)))
        (caris head 'complement) (%not-a-place form)
        (caris head 'get)        (%plain-place (list (cadr place) (cadr head)))
                                 place)))

(def %not-a-place (form)
  (err "expected a place to assign to, but got" form))

; The setter of (reader x), which is the half of (owner x) that `writer` stores.
(def %cons-setter (reader writer owner)
  (fn (place)
    (w/uniq (x value)
      `((,x ,(cadr place))
        (,reader ,x)
        (fn (,value) (,writer ,(if owner (list owner x) x) ,value))))))

;; The table of the kinds of place, by the name at their head. Each is a function from the whole
;; form to what `setforms` gives.
(assign setter
  (listtab `((car  ,(%cons-setter 'car  'scar nil))
             (cdr  ,(%cons-setter 'cdr  'scdr nil))
             (caar ,(%cons-setter 'caar 'scar 'car))
             (cadr ,(%cons-setter 'cadr 'scar 'cdr))
             (cddr ,(%cons-setter 'cddr 'scdr 'cdr)))))

;; Makes `(name ...)` a place. The body sees the argument forms as `params`, and gives what
;; `setforms` should.
(mac defset (name params . body)
  (w/uniq place
    `(sref setter (fn (,place) (let ,params (cdr ,place) ,@body)) ',name)))

;; A list of three things for a place: `withs` bindings that evaluate its subforms, a form that
;; reads it, and a form for a function that stores its argument there.
(def setforms (place)
  (let place (%plain-place place)
    (if (atom place)         (%variable-forms place)
        (setter (car place)) ((setter (car place)) place)
        (cdr place)          (%element-forms place)
                             (%not-a-place place))))

(def %variable-forms (name)
  (w/uniq (old value)
    `((,old ,name) ,old (fn (,value) (assign ,name ,value)))))

(def %element-forms (place)
  (with (names (%names-for place) value (uniq))
    `(,(mappend list names place)
      ,names
      (fn (,value) (sref ,(car names) ,value ,(cadr names))))))

(def %names-for (forms)
  (map1 (fn (form) (uniq)) forms))

; The code that stores (f old arg ...) in the place. `f` is the name of a global. The forms `early`
; are evaluated before those of the place, and `late` after; the two make up the args.
(def %update (f early place late)
  (with ((bindings old store) (setforms place)
         early-names (%names-for early)
         late-names (%names-for late))
    `(atwiths (,@(mappend list early-names early) ,@bindings ,@(mappend list late-names late))
       (,store (,f ,old ,@early-names ,@late-names)))))

;; The code that stores `value` in `place`.
(def expand= (place value)
  (let place (%plain-place place)
    (if (atom place)
        `(assign ,place ,value)
        (with ((bindings nil store) (setforms place) new (uniq))
          `(atwiths (,@bindings ,new ,value) (,store ,new))))))

;; The code of `=` for the list `(place value ...)`.
(def expand=list (terms)
  `(do ,@(map1 [expand= (car _) (cadr _)] (pair terms))))

;; The terms are `place value ...`. Stores each value in turn, and gives the last.
(mac = terms
  (expand=list terms))

;; Stores `t` in each place.
(mac set places
  `(do ,@(map1 [expand= _ ''t] places)))

;; Stores `nil` in each place.
(mac wipe places
  `(do ,@(map1 [expand= _ nil] places)))

;; If the place holds `nil`, evaluates `x` and stores it. Gives what the place then holds.
(mac or= (place x)
  (let (bindings old store) (setforms place)
    `(atwiths ,bindings (or ,old (,store ,x)))))

(def %step (operator place n)
  (let place (%plain-place place)
    (if (atom place)
        `(assign ,place (,operator ,place ,n))
        (%update operator nil place (list n)))))

;; Adds `n` to the place.
(mac ++ (place (o n 1))
  (%step '+ place n))

;; Subtracts `n` from the place.
(mac -- (place (o n 1))
  (%step '- place n))

;; Stores `(f old arg ...)` in the place, where `old` is what it holds.
(mac zap (f place . args)
  (with ((bindings old store) (setforms place)
         names (%names-for (cons f args)))
    `(atwiths (,@bindings ,@(mappend list names (cons f args)))
       (,store (,(car names) ,old ,@(cdr names))))))

(def %rotation (places)
  (with (forms (map1 setforms places) olds (%names-for places))
    `(atwiths ,(mappend (fn ((bindings old) name) `(,@bindings ,name ,old)) forms olds)
       ,@(map (fn ((nil nil store) name) (list store name))
              forms
              `(,@(cdr olds) ,(car olds))))))

;; Exchanges the values of two places.
(mac swap (a b)
  (%rotation (list a b)))

;; Gives each place the value of the next, and the last that of the first.
(mac rotate places
  (%rotation places))

;; Conses `x` onto the list in the place. `x` is evaluated first, outside the lock.
(mac push (x place)
  (with ((bindings old store) (setforms place) new (uniq))
    `(let ,new ,x
       (atwiths ,bindings (,store (cons ,new ,old))))))

;; Takes the first element off the list in the place, and gives it.
(mac pop (place)
  (with ((bindings old store) (setforms place) xs (uniq))
    `(atwiths (,@bindings ,xs ,old)
       (do1 (car ,xs) (,store (cdr ,xs))))))

;; Pushes `x`, unless it is the `same` as an element of the list in the place.
(mac pushnew (x place (o same))
  (%update '%pushnew (list x) place (if same (list same))))

(def %pushnew (xs x (o same iso)) (adjoin x xs same))

;; Removes the elements that pass the test from the sequence in the place.
(mac pull (test place)
  (%update '%pull (list test) place nil))

(def %pull (seq test) (rem test seq))

;; Removes `x` from the list in the place if it is there, and otherwise pushes it.
(mac togglemem (x place)
  (%update '%togglemem (list x) place nil))

(def %togglemem (xs x)
  (if (mem x xs) (rem x xs) (adjoin x xs)))

;; Puts `x` into the sorted list in the place, by `insert-sorted`.
(mac insort (less x place)
  (%update '%insort nil place (list less x)))

(def %insort (xs less x) (insert-sorted less x xs))

;; Puts `x` into the sorted list in the place, by `reinsert-sorted`.
(mac insortnew (less x place)
  (%update '%insortnew nil place (list less x)))

(def %insortnew (xs less x) (reinsert-sorted less x xs))
