;;; Loops

;; Evaluates the body again and again while `test` is true.
(mac while (test . body)
  (w/uniq next
    `(%loop ,next () (if ,test (do ,@body (,next))))))

;; Evaluates the body again and again until `test` is true.
(mac until (test . body)
  (w/uniq next
    `(%loop ,next () (if ,test nil (do ,@body (,next))))))

;; Like `while`, with `var` bound to each true value of `x`.
(mac whilet (var x . body)
  (w/uniq (next value)
    `(%loop ,next (,value ,x)
       (if ,value (let ,var ,value ,@body (,next ,x))))))

;; Evaluates the body with `var` bound to each new value of `x`, until one passes the test `end`.
(mac whiler (var x end . body)
  (w/uniq (test next value)
    `(let ,test ,end
       (%loop ,next (,var nil)
         (let ,value ,x
           (if (%passes ,test ,value)
               nil
               (let ,var ,value ,@body (,next ,value))))))))

;; Evaluates `start`, and then the body and `update` while `test` is true.
(mac loop (start test update . body)
  `(do ,start (while ,test ,@body ,update)))

;; Evaluates the body `n` times.
(mac repeat (n . body)
  (w/uniq (next left)
    `(%loop ,next (,left ,n)
       (if (> ,left 0) (do ,@body (,next (- ,left 1)))))))

; The code that moves `var` by `step` from `from`, while it is `short` of `limit`.
(def %counting-loop (var from short limit step body)
  (w/uniq (end next)
    `(with (,var ,from ,end ,limit)
       (%loop ,next ()
         (if (,short ,var ,end)
             (do ,@body (assign ,var (,step ,var 1)) (,next)))))))

;; Counts `var` up from `from` to `to`, both included. All turns share the one variable, and the
;; body may assign it.
(mac for (var from to . body)
  (%counting-loop var from '< `(+ ,to 1) '+ body))

;; Like `for`, but counts down.
(mac down (var from to . body)
  (%counting-loop var from '> `(- ,to 1) '- body))

;; A `for` over the indexes of a sequence.
(mac forlen (var seq . body)
  (%counting-loop var 0 '< `(%len ,seq) '+ body))

(def %len (x) (len x))

;; Binds `var` afresh to each element of a sequence, or to each `(key value)` of a table. Gives
;; `nil`, or the table.
(mac each (var x . body)
  (w/uniq (whole next rest)
    `(let ,whole ,x
       (%loop ,next (,rest (%elements ,whole))
         (if (acons ,rest)
             (let ,var (car ,rest) ,@body (,next (cdr ,rest)))
             (%table-or-nil ,whole))))))

(def %table-or-nil (x) (if (isa x 'table) x))

;; Like `each` on a sequence, with `index` bound to the position of the element.
(mac on (var seq . body)
  (w/uniq (next rest)
    `(%loop ,next (,rest (%elements ,seq) index 0)
       (if (acons ,rest)
           (do (let ,var (car ,rest) ,@body)
               (,next (cdr ,rest) (+ index 1)))))))

;; Like `each`, but prints a dot before every `n`th turn and a newline at the end. Gives `t`.
(mac noisy-each (n var x . body)
  `(%noisy-each ,n ,x (fn (,var) ,@body)))

(def %noisy-each (n x f)
  (on element x
    (when (multiple (+ index 1) n)
      (disp #\.)
      (flushout))
    (f element))
  (prn)
  (flushout))

;; Binds `f` to a function of one argument, and lists the values that the body passes to it.
(mac accum (f . body)
  (w/uniq (values value)
    `(withs (,values nil
             ,f (fn (,value) (assign ,values (cons ,value ,values))))
       ,@body
       (%rev ,values))))

(def %rev (xs) (rev xs))

;; Binds `f` to a function of one argument, and counts the true values that the body passes to it.
(mac summing (f . body)
  (w/uniq (total value)
    `(withs (,total 0
             ,f (fn (,value) (if ,value (assign ,total (+ ,total 1)))))
       ,@body
       ,total)))

;; Lists the values of `n` evaluations of `x`.
(mac n-of (n x)
  (w/uniq (next left values)
    `(%loop ,next (,left ,n ,values nil)
       (if (> ,left 0)
           (,next (- ,left 1) (cons ,x ,values))
           (%rev ,values)))))

;; Lists the values of `x`, evaluated again and again, up to the first that is `end`.
(mac drain (x (o end))
  (w/uniq (next values value)
    `(%loop ,next (,values nil)
       (let ,value ,x
         (if (is ,value ,end)
             (%rev ,values)
             (,next (cons ,value ,values)))))))

;; Evaluates `x` until `f` accepts the value, and gives that value.
(mac evtil (x f)
  (w/uniq (next value)
    `(%loop ,next ()
       (let ,value ,x
         (if (,f ,value) ,value (,next))))))

;; Calls each function on `x`, unless that is `nil`. In them, `self` does the same for another
;; value.
(mac trav (x . fs)
  (w/uniq node
    `(%loop self (,node ,x)
       (if ,node (do ,@(map1 [list _ node] fs))))))
