;; Around the ends of fixnums, of one limb and of two
(list (+ 281474976710655 1) (- -281474976710656 1) (- -281474976710656) (/ -281474976710656 -1))
;=> (281474976710656 -281474976710657 281474976710656 281474976710656)
(list (is (- 281474976710656 1) 281474976710655) (is (- 281474976710656) -281474976710656))
;=> (t t)
(* 18446744073709551615 -18446744073709551615)
;=> -340282366920938463426481119284349108225
(+ 340282366920938463463374607431768211455 1)
;=> 340282366920938463463374607431768211456
(- 1 340282366920938463463374607431768211456)
;=> -340282366920938463463374607431768211455
(mod (+ (* 6364136223846793005 1442695040888963407) 1) 18446744073709551616)
;=> 433315962919513060
(list (mod (- (expt 3 200)) 1024) (mod (expt 3 200) (- (expt 2 70))) (mod (expt 6 90) (expt 3 90)))
;=> (863 -546774431902474915679 0)

;; The laws of division, on every pair of some awkward integers
(= edges (mappend (fn (bits) (mappend [list _ (- _)] (map [+ (expt 2 bits) _] '(-1 0 1))))
                  '(1 24 48 63 64 65 127 128 129 192 300)))
(def failures (law)
  (accum fail (each a edges (each b edges (unless (law a b) (fail (list a b)))))))
(failures (fn (a b) (is (- (+ a b) b) a)))
;=> nil
(failures (fn (a b) (is (/ (* a b) b) a)))
;=> nil
(failures (fn (a b) (is (* (/ a b) b) a)))
;=> nil
(failures (fn (a b) (is (< a b) (< (- a b) 0))))
;=> nil
(failures (fn (a b) (and (exact (/ (- a (mod a b)) b)) (< -1 (/ (mod a b) b) 1) (>= (* b (mod a b)) 0))))
;=> nil
(failures (fn (a b) (let r (- a (* b (trunc (/ a b)))) (and (< (abs r) (abs b)) (>= (* r a) 0)))))
;=> nil
(failures (fn (a b) (is (trunc (/ a b)) (apply trunc (list (/ a b))))))
;=> nil
(failures (fn (a b) (is (+ (/ 1 a) (/ 1 b)) (/ (+ a b) (* a b)))))
;=> nil

;; A quotient that the leading bits do not settle
(let b (expt 7 100) (map [trunc (/ (+ (* 9 b) _) b)] '(-1 0 1)))
;=> (8 9 9)
(list (trunc (/ 7/2 -1/3)) (trunc (/ 7.5 2)) (trunc (/ 0 0.0)) (trunc (/ 4+4i 1+i)))
;=> (-10 3 0 4)
(trunc (/ (expt 2 80) 0))
;!! /: division by zero
(trunc (/ 1 0.0))
;!! trunc: expected a finite real number

;; To the nearest float, once
(map [* 1.0 (+ (expt 2 200) (expt 2 147) _)] '(0 1))
;=> (1.6069380442589903e+60 1.6069380442589906e+60)
(list #i1/3 2.4703282292062327e-324 2.4703282292062328e-324 1.7976931348623159e308)
;=> (0.3333333333333333 0.0 5e-324 +inf.0)
(list 5.684341886080802e-14 1e23 9007199254740993.0 1e99999999999999999999 -1e-99999999999999999999)
;=> (5.684341886080802e-14 1e+23 9007199254740992.0 +inf.0 -0.0)
(all [is _ (coerce (string _) 'num)] (map [expt 2.0 _] (range -1074 1023)))
;=> t
(list (- 0 0.0) (+ 0 -0.0) (- 0.0 0) (- 1.0+0.0i))
;=> (-0.0 -0.0 0.0 -1.0-0.0i)

;; Exact numbers beyond the range of floats
(let huge (expt 2 2000)
  (list (/ huge (expt 2.0 1000) (expt 2.0 999)) (* 0.0 huge) (+ -inf.0 huge) (/ huge +inf.0)))
;=> (2.0 0.0 -inf.0 0.0)
(let huge (expt 2 2001)
  (list (is (sqrt huge) (* (sqrt 2) (expt 2 1000))) (is (expt huge 0.5) (sqrt huge)) (atan huge huge)))
;=> (t t 0.7853981633974483)
(list (< 0.0 (expt 10 -400) 5e-324) (< -922 (log (expt 10 -400)) -921))
;=> (t t)

;; Powers and roots
(let n (+ (expt 10 30) 1) (list (expt -1 n) (expt +i n) (expt -i (- n)) (expt 0 n) (expt -1.0 n)))
;=> (-1 0+1i 0+1i 0 -1.0)
(list (expt -2/3 -3) (expt 2 127) (expt -2 128) (expt 0 1/3) (expt 0 0.0) (expt 1.0+1.0i 2))
;=> (-27/8 170141183460469231731687303715884105728 340282366920938463463374607431768211456 0 1.0 0.0+2.0i)
(list (sqrt -3-4i) (sqrt +2i) (sqrt -3/4+i) (expt -4 1/2) (sqrt -0.0) (sqrt +nan.0))
;=> (1-2i 1+1i 1/2+1i 0+2i -0.0 +nan.0)
(def beginning (z) (cut (string z) 0 5))
(map beginning (list (expt -8 1/3) (expt +i +i) (sqrt 1+i) (sin +i) (log +i 2)))
;=> ("1.0+1" "0.207" "1.098" "0.0+1" "0.0+2")
(list (asin 2) (acos 2))
;=> (1.5707963267948966-1.3169578969248166i 0.0+1.3169578969248166i)
(atan +i)
;!! atan: there is no value
(atan 0 0)
;!! no angle
(expt 0 -1)
;!! /: division by zero

;; Sizes that no memory holds
(expt 2 (expt 10 12))
;!! number too large
(expt 1/3 (- (expt 10 30)))
;!! number too large
(expt 1+i (expt 10 12))
;!! number too large
(expt 3/5+4/5i (expt 10 12))
;!! number too large
(read "#e1e999999999999")
;!! too large

;; Tokens
(list 1/2e3 #e#x10 #X#I10 #b1.1 #e1.25e-2 #e1.5+2.5i #i+i +INF.0 -inf.0+nan.0i #xe+ei 0/7)
;=> (500.0 16 16.0 1.5 1/80 3/2+5/2i 0.0+1.0i +inf.0 -inf.0+nan.0i 14+14i 0)
(map type '(1/0x 1i i +ii 1+2 1+2j inf.0 +inf +.e1 1e+ 1./2 1/2.0 /2 --1 1+2i3))
;=> (sym sym sym sym sym sym sym sym sym sym sym sym sym sym sym)
(read "1+1/0i")
;!! division by zero
(read "#e+inf.0")
;!! no exact value
(all [is (coerce (coerce (- (expt 7 99)) 'string _) 'int _) (- (expt 7 99))] '(2 8 10 16))
;=> t

;; As keys
(let h (table)
  (each key (list (expt 2 100) 1/3 1+2i +nan.0 0.0) (= (h key) t))
  (map h (list (* (expt 2 50) (expt 2 50)) (/ 2 6) (+ 1 +2i) (/ 0.0 0.0) -0.0 (- (expt 2 100)))))
;=> (t t t t nil nil)

;; rand
(let limit (* 3 (expt 2 127))
  (sort < (dedup (n-of 500 (trunc (/ (* 3 (rand limit)) limit))))))
;=> (0 1 2)
(all [< 0 _ 1] (n-of 100 (rand)))
;=> t
(rand (- (expt 2 70)))
;!! rand: expected an int of 1 or more

;; An error names its primitive
(* 0 'a)
;!! *: expected a number, but got a
(mod +inf.0 2)
;!! mod: expected an integer
(mod 1 0.0)
;!! mod: division by zero
(atan +i 1)
;!! atan: expected a real number
