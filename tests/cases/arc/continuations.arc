(def at-depth (n f) (if (is n 0) (f) (car (list (at-depth (- n 1) f) n))))

;; Errors
(len (on-err details (fn () (err "a\0b"))))
;=> 3
(on-err details (fn () (err 'name "text" 'symbol '(1 "a"))))
;=> "name \"text\" symbol (1 \"a\")"
(on-err 5 (fn () 'unused))
;=> unused
(on-err idfn)
;!!
(protect 1 (fn () (pr "cleaned")))
;> cleaned
;!!
((afn (n) (if (is n 0) 'done (on-err (fn (e) (self (- n 1))) (fn () (err "again"))))) 20000)
;=> done

;; A continuation is a function of one argument
(ccc (fn (k) (k)))
;!!
(ccc (fn (k) (k 1 2)))
;!!
(ccc 5)
;!!
(list (ccc (fn args (len args))) (ccc (fn (k (o x 2)) (k x))) (ccc (table)))
;=> (1 2 nil)
(type (ccc ccc))
;=> fn

;; Depth
(def in-tail (n last) (if (is n 0) (last 'done) (ccc [in-tail (- n 1) _])))
(in-tail 4000000 nil)
;=> done
((afn (n) (if (is n 0) 0 (+ 1 (ccc (fn (k) (k (self (- n 1)))))))) 100000)
;=> 100000
(point leave ((afn (n) (if (is n 0) (leave 'bottom) (+ 1 (catch (self (- n 1)))))) 100000))
;=> bottom
(withs (ks nil
        total ((afn (n) (if (is n 0) 0 (+ 1 (ccc (fn (k) (push k ks) (self (- n 1))))))) 1000))
  (pr total " ")
  (when (len> ks 500) (= ks (nthcdr 300 ks)) ((car ks) 0)))
;> 1000 700 400
;=> nil
(with (ks nil sums nil)
  (let sum ((afn (n) (if (is n 0) 0 (+ (ccc [do (if (no sums) (push _ ks)) n]) (self (- n 1))))) 300)
    (push sum sums)
    (if (len< sums 4) ((ks (* 70 (len sums))) 0) (rev sums))))
;=> (45150 45079 45009 44939)

;; A jump from shallow to deep, and back
(with (deep nil shallow nil log nil)
  (push (at-depth 5000 (fn () (ccc [do (= deep _) 'a]))) log)
  (push (ccc [do (= shallow _) 'b]) log)
  (case (len log)
    2 (deep 'c)
    4 (at-depth 9000 (fn () (shallow 'd)))
      (rev log)))
;=> (a b c b d)

;; Only the cleanups that a jump leaves, wherever their frames fall among the pieces of an image
(dedup (map (fn (depth)
              (tostring (at-depth depth (fn ()
                (with (k nil n 0)
                  (after (do (after (after (ccc [= k _]) (pr "a")) (pr "b"))
                             (if (< (++ n) 2) (k nil)))
                         (pr "!")))))))
            (range 0 99)))
;=> ("abab!")
(with (k nil n 0)
  (after (do (after (after (ccc [= k _]) (pr "a")) (pr "b"))
             (after (after (if (< (++ n) 2) (k nil)) (pr "c")) (pr "d")))
         (pr "!")))
;> abcdabcd!
;=> nil
(with (k nil n 0)
  (each x '(1 2) (after (if (is x 1) (ccc [= k _]) (< (++ n) 2) (k nil)) (pr x))))
;> 1212
;=> nil
(with (k nil n 0)
  (pr (catch (after (throw 'thrown) (ccc [= k _]) (pr "cleanup "))) " ")
  (if (< (++ n) 2) (k nil) n))
;> cleanup thrown cleanup thrown
;=> 2
(with (k nil n 0)
  (pr (on-err details (fn () (after (err "kept") (ccc [= k _])))) " ")
  (if (< (++ n) 2) (k nil) n))
;> kept kept
;=> 2
(catch (after (err "dropped") (throw 'instead)))
;=> instead
(on-err details (fn () (catch (after (throw 1) (err "instead")))))
;=> "instead"
(tostring (catch (after (tostring (throw 1)) (pr "outer port"))))
;=> "outer port"

;; An error leaves the ccc calls inside its handler
(with (k nil n 0)
  (errsafe (ccc (fn (c) (= k c) (err "x"))))
  (at-depth 50 (fn () (if (< (++ n) 3) (k nil) n))))
;=> 3

;; Through primitives that call back
(with (k nil n 0)
  (let v (eval `(+ 1 (',ccc ',(fn (c) (= k c) 0))))
    (if (< (++ n) 3) (k (* n 10)) v)))
;=> 21
(with (k nil n 0)
  (atomic (ccc [= k _]))
  (if (< (++ n) 3) (k nil) n))
;=> 3
(mac first-even xs (catch (each x xs (if (even x) (throw x)))))
(first-even 1 4 6)
;=> 4
(mac third-try () (with (k nil n 0) (ccc [= k _]) (if (< (++ n) 3) (k nil) n)))
(third-try)
;=> 3

;; From a later form, the program goes on after that form
(= again nil seen nil)
(= seen (cons (ccc [do (= again _) 'first]) seen))
(again 'second)
seen
;=> (second first)
