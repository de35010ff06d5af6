;;; Conses and equality

;; Whether `x` is `nil`.
(def no (x) (is x nil))

;; The opposite of `is`.
(def isnt (x y) (no (is x y)))

;; Whether the type of `x` is the symbol `kind`.
(def isa (x kind) (is (type x) kind))

;; Whether `x` is a cons.
(def acons (x) (is (type x) 'cons))

;; Whether `x` is anything but a cons.
(def atom (x) (no (acons x)))

;; Whether `x` is a cons or `nil`.
(def alist (x) (if x (acons x) t))

;; A new list of the arguments.
(def list items items)

;; The car of the car.
(def caar (xs) (car (car xs)))

;; The second element.
(def cadr (xs) (car (cdr xs)))

;; What follows the second element.
(def cddr (xs) (cdr (cdr xs)))

;; The car of a cons. An atom gives itself.
(def carif (x) (if (acons x) (car x) x))

;; Whether `x` is a cons whose car is `value`.
(def caris (x value) (if (acons x) (is (car x) value)))

;; Whether `x` is a list of one element.
(def single (x) (if (acons x) (no (cdr x))))

;; Whether `x` is a chain of conses that ends in something other than `nil`.
(def dotted (x)
  (if (atom x)        nil
      (acons (cdr x)) (dotted (cdr x))
                      (isnt (cdr x) nil)))

;; Like `is`, but conses are compared by their contents.
(def iso (x y)
  (if (is x y)              t
      (atom x)              nil
      (atom y)              nil
      (iso (car x) (car y)) (iso (cdr x) (cdr y))))

;; The results of `f` on each element of one list.
(def map1 (f xs)
  ((rfn next (xs)
     (if xs (cons (f (car xs)) (next (cdr xs)))))
   xs))

;; The results of `f` on the elements, taken two at a time. An odd one out becomes a list of one.
(def pair (xs (o f list))
  (if (cdr xs) (cons (f (car xs) (cadr xs)) (pair (cddr xs) f))
      xs       (list (list (car xs)))))
