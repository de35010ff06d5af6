;; Numbers
(list (min 1 1.0) (max 1.0 1) (max '(a)) (min "b" "a" "c") (apply >= '(2 2 1)) (apply <= 1 '(+nan.0)))
;=> (1 1.0 (a) "a" t t)
(map roundup '(0.49999999999999994 -1/2 -0.4 1e20))
;=> (0 -1 0 100000000000000000000)
(round "2")
;!! round
(list (inc 1.5) (inc "7" -8) (inc 1 1/2) (range 1 2.5) (median '(5)) (med '(5)))
;=> (3 "-1" 2 (1 2) 5 5)
(sort < (dedup (n-of 200 (rand-choice 1 2 3))))
;=> (1 2 3)
(list (num 999.995 1) (num 1/8) (num -1/8) (num -0.4 0) (num 0 2 t) (num 100.0) (num -0.5 1 nil t))
;=> ("1,000" ".13" "-.13" "0" "0.00" "100" "-0.5")
(list (num 100000) (num 1000.05) (num 12 0 t) (pluralize nil "cat") (plural 1.0 "cat"))
;=> ("100,000" "1,000.05" "12" "cats" "1.0 cats")

;; Characters and case
(list (upcase "`az{àö÷øþÿµ") (downcase "@AZ[ÀÖ×ØÞß") (upcase #\nul) (upcase nil) (downcase 'NIL))
;=> ("`AZ{ÀÖ÷ØÞÿµ" "@az[àö×øþß" #\nul NIL nil)
(list (whitec #\page) (keep letter "@AZ[`az{") (keep digit "/09:") (rand-string 0))
;=> (nil "AZaz" "09" "")

;; Pieces
(list (lines "a\rb\r\nc\r") (halve "") (halve " a") (tokens "a" #\a) (slices "," #\,))
;=> (("ab" "c\r") ("") ("" " a") nil ("" ""))
(list (trim "  " 'front) (trim "  " 'end) (trim " a" 'end) (let s "a" (= ((trim s) 0) #\b) s))
;=> ("" "" " a" "a")

;; Matching
(list (begins '(1 2) '(2) 1) (begins '(1) '(1 nil)) (begins "ab" "b" 5) (begins nil nil) (begins "ab" '(#\a)))
;=> (t nil nil t t)
(headmatch "abc" "ab")
;!!
(list (posmatch odd '(1 2 3) 1) (findsubseq '(1) '(1 2 1) 1) (findsubseq "" "") (posmatch "c" "abc" 9))
;=> (2 2 0 nil)
(list (subst nil "a" "bab") (subst '(1 "x") "a" "a") (subst "x" "" "ab") (subst "x" "ab" "aab"))
;=> ("bnilb" "(1 x)" "ab" "ax")
(list (urlencode "é日") (urldecode "é%41%4") (urldecode "100%+%zz") (urldecode "%2B"))
;=> ("%c3%a9%e6%97%a5" "éA%4" "100% %zz" "+")

;; Output
(list (prt nil 1) (prs) (prall '(nil nil) 0 1))
;> 10nil1nil
;=> (nil nil (nil nil))
(tostring (warn "alone") (warn 'two "a" #\b))
;=> "Warning: alone. \nWarning: two. \"a\" #\\b \n"
(tostring (let h (obj k 1) (prf "#h!k ~s~%|#(+ 1 2)" "a" nil)))
;=> "1 anil|3"
(parse-format "a #x b #(f y)")
;=> ("a " x " b " (f y))
(let old bar* (= bar* "/") (after (tostring (w/bars nil (pr 1) (pr 2))) (= bar* old)))
;=> "1/2"
(= expansions 0)
(def shows-expansion () (out (pr (++ expansions))))
(tostring (shows-expansion) (shows-expansion))
;=> "11"

;; Ports and files
(fromstring "a\n\nb\r\n" (drain (readline)))
;=> ("a" "" "b\r")
(list (readall "1 nil 2") (readall "1 stop 2" 'stop) (readall "") (allchars (instring "")))
;=> ((1) (1) nil "")
(let port nil (catch (w/outfile o "left" (= port o) (throw))) (disp 1 port))
;!!
(do (writefile 1 "whole") (list (file-exists "whole.tmp") (readfile1 "whole")))
;=> (nil 1)
(do (ensure-dir "-it's a $(name); */b") (dir "-it's a $(name); *"))
;=> ("b")
(ensure-dir "whole/below")
;!! ensure-dir
(todisk car)
;!! todisk
(list (datestring 1696118400) (date 86399) (exact (* 60 (minutes-since 1))))
;=> ("2023-10-01" (1970 1 1) t)
