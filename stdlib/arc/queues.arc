;;; Queues

;; A new queue: a list of its items, their last cons, and their count.
(def queue () (list nil nil 0))

;; The items of a queue, oldest first.
(def qlist (q) (car q))

;; The number of items in a queue.
(def qlen (q) (car (cddr q)))

;; Adds `x` at the back, atomically, and gives the items.
(def enq (x q)
  (atlet end (list x)
    (if (qlist q) (scdr (cadr q) end) (scar q end))
    (scar (cdr q) end)
    (scar (cddr q) (+ (qlen q) 1))
    (qlist q)))

;; Takes the oldest item, atomically. An empty queue gives `nil`.
(def deq (q)
  (atlet items (qlist q)
    (when items
      (scar q (cdr items))
      (scar (cddr q) (- (qlen q) 1))
      (car items))))

;; Like `enq`, but first drops the oldest item if there are `limit` or more.
(def enq-limit (x q (o limit 1000))
  (atomic
    (when (>= (qlen q) limit)
      (deq q))
    (enq x q)))
