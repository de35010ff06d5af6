(def filled (n (o key idfn)) (let h (table) (for i 1 n (= (h (key i)) i)) h))
(def finds-all (n key)
  (let h (filled n key)
    (and (is (len h) n) (all [is (h (key _)) _] (range 1 n)) (no (h (key (+ n 1)))))))
(def ring items (let xs (copylist items) (scdr (nthcdr (- (len xs) 1) xs) xs) xs))
(def nested (n) (let x nil (repeat n (= x (list x))) x))
(def matches (a b) (let h (table) (= (h a) t) (h b)))
(def visits (h f) (accum seen (maptable (fn (k v) (seen (list k v)) (f k v)) h)))

;; The order depends on no address
(let h (table) (each k (list 'z car "s" 3 '(1) 2.5 #\c) (= (h k) (type k))) (map cadr (visits h list)))
;=> (sym fn string int cons num char)
(iso (map car (visits (filled 300 [sym (string "k" _)]) list)) (map [sym (string "k" _)] (range 1 300)))
;=> t

;; Keys of every kind, through several sizes
(map [finds-all 150 _] (list idfn - [* _ 65536] [* _ (expt 2 32)] [+ _ (expt 2 48) -70] [* _ (expt 2 70)]))
;=> (t t t t t t)
(map [finds-all 150 _] (list [/ _ 7] [* _ 1.0] [+ _ +i] [coerce _ 'char] string sym:string))
;=> (t t t t t t)
(map [finds-all 150 _] (list [list 0 _] [cons "a" _] [annotate 'tag _] [annotate _ 0] [obj k _] [listtab `((,_ v))]))
;=> (t t t t t t)
(list (matches +nan.0 (- +inf.0 +inf.0)) (matches '(+nan.0) (list (/ 0.0 0.0))) (matches 0.0 -0.0))
;=> (t t nil)
(list (matches "" "") (matches "" nil) (matches "a" "a\0") (matches '(a . "b") (cons 'a "b")))
;=> (t nil nil t)
(list (matches (obj a 1 b '(2)) (obj b '(2) a 1)) (matches (obj a 1) (obj a 1 b 2)) (matches (obj a 1) (obj b 1)))
;=> (t nil nil)
(let h (filled 20) (for i 2 20 (wipe (h i))) (matches h (filled 1)))
;=> t
(let port (instring "") (list (matches port port) (matches port (instring ""))))
;=> (t nil)
(with (h (table) k "key") (= (h k) 1 (h "key") 2) (= ((caar (visits h list)) 0) #\K) k)
;=> "Key"

;; Keys that are too large to hash whole, or have no end
(list (matches (range 1 9000) (range 1 9000)) (matches (range 1 9000) (join (range 1 8999) '(0))))
;=> (t nil)
(list (matches (nested 2000) (nested 2000)) (matches (nested 200) (nested 201)))
;=> (t nil)
(list (matches (ring 1 2) (ring 1 2)) (matches (ring 1 2) (ring 1 2 1 2)) (matches (ring 1 2) (ring 1 3)))
;=> (t t nil)
(let selfish (fn (n) (let h (obj n n) (= h!self h) h))
  (list (matches (selfish 1) (selfish 1)) (matches (selfish 1) (selfish 2))))
;=> (t nil)
(let doubled (fn () (let x '(1) (repeat 100 (= x (cons x x))) x)) (matches (doubled) (doubled)))
;=> t

;; Keys that come and go
(let h (table) (for i 1 20000 (= (h i) t) (wipe (h (- i 3)))) (map car (visits h list)))
;=> (19998 19999 20000)
(let h (obj a 1) (repeat 100 (= h!b 2) (wipe h!b) (wipe h!b)) (list (len h) h))
;=> (1 #hash((a . 1)))
(let h (filled 1000) (for i 1 1000 (wipe (h i))) (= (h 5) 'back) (list (len h) (h 4) h))
;=> (1 nil #hash((5 . back)))

;; Changes during a walk
(let h (filled 3) (visits h (fn (k v) (= (h 3) 'new) (wipe (h 2)))))
;=> ((1 1) (3 new))
(let h (filled 500 string) (list (len (visits h (fn (k v) (wipe (h k))))) (len h)))
;=> (500 0)
(let h (filled 500) (visits h (fn (k v) (for i 1 498 (wipe (h i))) (= (h 500) 'new))))
;=> ((1 1) (499 499) (500 new))
(let h (filled 4) (list (len (visits h (fn (k v) (wipe (h k)) (= (h k) (- v))))) h))
;=> (4 #hash((1 . -1) (2 . -2) (3 . -3) (4 . -4)))
(let h (filled 4) (list (visits h (fn (k v) (= (h (+ k 10)) v (h 4) 'new))) (len h)))
;=> (((1 1) (2 2) (3 3) (4 new)) 8)
(with (h (filled 3) again nil turns 0)
  (maptable (fn (k v) (if (is k 2) (ccc [= again _])) (pr v)) h)
  (for i 3 50 (= (h i) 'x))
  (if (< (++ turns) 2) (again nil) turns))
;> 1232x
;=> 2

;; Mistakes
(maptable list '((a 1)))
;!! maptable: expected a table
((table) 1 2 3)
;!! a table takes a key and perhaps a default, but got 3 arguments
(table 5)
;!! cannot call 5
