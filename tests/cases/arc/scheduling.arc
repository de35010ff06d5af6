(def join-all ths (each th ths (until (dead th) (sleep 0))))
(def in-thread (f) (let x nil (join-all (thread (= x (f)))) x))
(mac started (signal . body)
  `(withs (up nil ,signal (fn () (set up)) th (thread ,@body))
     (until up (sleep 0))
     th))

;; Each thread has a deep stack, which the collector sees
(in-thread (fn () ((afn (n) (if (is n 0) 0 (+ 1 (self (- n 1))))) 1000000)))
;=> 1000000
(withs (go nil
        result nil
        th (started ready (let xs (range 1 100) (ready) (until go (sleep 0)) (= result (apply + xs)))))
  (repeat 3000 (range 1 100))
  (set go)
  (join-all th)
  result)
;=> 5050
(with (go nil n 0)
  (let ths (n-of 1000 (thread (until go (sleep 0.05)) (atomic (++ n))))
    (set go)
    (apply join-all ths)
    n))
;=> 1000

;; Sleepers can be taken from anywhere among the others
(withs (woken 0
        long (map [started ready (ready) (sleep (+ 1000 (mod (* _ 7) 20)))] (range 1 20))
        short (n-of 20 (thread (sleep 0.001) (atomic (++ woken)))))
  (map kill-thread (keep [odd (pos _ long)] long))
  (apply join-all short)
  (list woken (count dead long) (do (map kill-thread long) (count dead long))))
;=> (20 10 20)
(let th (started ready (ready) (sleep +inf.0)) (sleep 0.001) (kill-thread th))
;=> nil
(sleep +nan.0)
;!! sleep
(sleep "1")
;!! sleep

;; Threads that wait are woken while another computes
(let done nil (thread (sleep 0.001) (set done)) (until done) done)
;=> t
(let line nil (thread (= line (tostring (system "echo ready")))) (until line) line)
;=> "ready\n"

;; Killing and breaking
(accum a (let th (thread (sleep 1000) (a 'ran)) (kill-thread th) (sleep 0)))
;=> nil
(let th (thread (sleep 1000)) (list (break-thread th) (join-all th) (break-thread th)))
;=> (nil nil nil)
(accum a (join-all (thread (after (do (break-thread (current-thread)) (a 'went-on)) (a 'cleanup)))))
;=> (cleanup)
(accum a
  (let th (started ready (after (do (ready) (while t)) (sleep 0.001) (a 'cleanup)))
    (break-thread th)
    (join-all th)))
;=> (cleanup)
(accum a (join-all (thread (after (err "uncaught") (a 'cleanup)))))
;=> (cleanup)

;; The lock
(let th (started ready (atomic (ready) (sleep 1000))) (kill-thread th) (atomic 'free))
;=> free
(let th (started ready (atomic (ready) (sleep 1000))) (break-thread th) (atomic 'free))
;=> free
(accum a
  (let waiters (atomic (let ths (map (fn (x) (started ready (ready) (atomic (a x)))) '(1 2 3))
                         (kill-thread (ths 0))
                         (break-thread (ths 2))
                         ths))
    (apply join-all waiters)))
;=> (2)
(let th (started ready (while t (atomic (ready) (repeat 1000))))
  (repeat 3 (sleep 0) (atomic))
  (kill-thread th))
;=> nil

;; A jump into an atomic waits for the lock, and then holds it
(with (k nil log nil other nil)
  (atomic (when (ccc [do (= k _) nil])
            (= log (cons 'entered log))
            (= other (started ready (ready) (atomic (= log (cons 'later log)))))
            (repeat 3 (sleep 0))
            (= log (cons 'left log))))
  (unless other
    (started ready (atomic (ready) (repeat 3 (sleep 0)) (= log (cons 'earlier log))))
    (k t))
  (join-all other)
  (rev log))
;=> (earlier entered left later)

;; Continuations
(ccc (fn (k) (in-thread (fn () (on-err details (fn () (k 1)))))))
;=> "a continuation can be called only in the thread that made it"
((in-thread (fn () (ccc idfn))) 1)
;!! only in the thread
(let totals nil
  (apply join-all
         (n-of 3 (thread (with (k nil n 0)
                           (ccc [= k _])
                           (if (multiple n 100) (sleep 0))
                           (if (< (++ n) 5000) (k nil) (push n totals))))))
  totals)
;=> (5000 5000 5000)
