(def bytes-to (file . bytes) (w/outfile o file (each b bytes (writeb b o))) file)
(def codes-of (file) (w/infile i file (map int (drain (readc i)))))
(def await (th) (until (dead th) (sleep 0.002)))

;; Each byte that starts no character is U+FFFD
(codes-of (bytes-to "bad" 97 255 128 98))
;=> (97 65533 65533 98)
(codes-of (bytes-to "bad" 230 151 97 240 159 152))
;=> (65533 65533 97 65533 65533 65533)
(map len:codes-of (list (bytes-to "long" 192 128) (bytes-to "surrogate" 237 160 128) (bytes-to "past" 244 144 128 128)))
;=> (2 3 4)
(codes-of (bytes-to "edges" 0 194 128 237 159 191 244 143 191 191))
;=> (0 128 55295 1114111)
(let i (instring "λ") (list (readb i) (int (peekc i)) (readb i) (readb i)))
;=> (206 65533 187 nil)
(let text (string (n-of 5000 "a日𒀱"))
  (w/outfile o "wide" (disp text o))
  (is text (filechars "wide")))
;=> t

;; The current ports
(fromstring "ab" (list (peekc nil) (peekc) (readc)))
;=> (#\a #\a #\a)
(let before (stdout) (errsafe (tostring (err "x"))) (catch (tostring (throw 1))) (is before (stdout)))
;=> t
(with (k nil n 0 o (outstring))
  (w/stdout o (ccc [= k _]) (pr (++ n)))
  (pr "out")
  (when (< n 3) (k nil))
  (inside o))
;> outoutout
;=> "123"
(call-w/stdout (instring "") list)
;!! expected an output port
(call-w/stdin (outstring) list)
;!! expected an input port
(list (stdin) (stderr))
;=> (#<input-port:stdin> #<output-port:stderr>)

;; Closed ports
(let o (outstring) (close o o) (force-close o) (w/stdout o (flushout)))
;!! is closed
(let i (instring "a") (close i) (map [errsafe (_ i)] (list readb readc peekc [sread _ 'end])))
;=> (nil nil nil nil)
(let o (outfile "closed") (close o) (writeb 1 o))
;!! is closed
(let o (outstring) (close o) (w/stdout o (system "echo x")))
;!! is closed
(inside (instring "a"))
;!! expected a port from outstring
(writeb -1)
;!! from 0 to 255

;; Flushing
(let o (outfile "flushed")
  (writec #\a o)
  (disp "" o)
  (filechars "flushed"))
;=> "a"
(let o (outfile "held")
  (declare 'explicit-flush t)
  (disp "text" o)
  (declare 'explicit-flush nil)
  (list (filechars "held") (w/stdout o (flushout)) (filechars "held")))
;=> ("" t "text")
(w/outfile o "/dev/full" (disp "x" o))
;!! No space left
(w/outfile o "/dev/full" (writeb 1 o))
;!! No space left
(withs (o (outfile "growing") i (infile "growing"))
  (list (peekc i) (readc i) (do (disp "a" o) (readc i))))
;=> (nil nil #\a)

;; Paths
(map [errsafe (_ "a\0b")] (list infile outfile dir rmfile system pipe-from))
;=> (nil nil nil nil nil nil)
(file-exists "wide\0")
;!! #\nul
(infile 'wide)
;!! expected a path
(infile ".")
;!! Is a directory
(outfile "wide" 'apend)
;!! the mode append
(list (readc (infile "wide" 'text)) (readc (infile "wide" 'binary)))
;=> (#\a #\a)
(do (ensure-dir "é") (writefile 1 "é/λ x") (writefile 1 "é/.hidden") (sort < (dir "é")))
;=> (".hidden" "λ x")
(list (file-exists "é") (dir-exists "é") (errsafe (rmfile "é")) (dir-exists "é") (file-exists ""))
;=> (nil "é" nil "é" nil)

;; Commands
(list (system "exit 3") (system ""))
;=> (nil nil)
(do (pipe-from "sleep 0.05; echo done > late") (filechars "late"))
;=> "done\n"
(len (tostring (system "head -c 300000 /dev/zero")))
;=> 300000
(allchars (pipe-from "echo one; echo two"))
;=> "one\ntwo\n"
(do (w/outfile o "mixed" (w/stdout o (writec #\a) (system "printf b") (writec #\c))) (filechars "mixed"))
;=> "abc"
(fromstring "abc" (readc) (tostring (system "tr a-z A-Z")))
;=> "BC"
(w/infile i "mixed" (readc i) (w/stdin i (allchars (pipe-from "cat"))))
;=> "bc"
(let count-open (fn () (len (dir "/proc/self/fd")))
  (let before (count-open)
    (repeat 5 (pipe-from "echo x") (tostring (system "echo x")) (errsafe (infile ".")))
    (each stop (list kill-thread break-thread)
      (let th (thread (pipe-from "echo x > started; exec sleep 1"))
        (until (or (dead th) (file-exists "started")) (sleep 0.002))
        (stop th)
        (await th)
        (rmfile "started")))
    (system "true")
    (- (count-open) before)))
;=> 0

;; Sockets, as far as they go without a client
(open-socket 65536 "127.0.0.1")
;!! from 0 to 65535
(open-socket 0 "not an address")
;!! expected an address
(let s (open-socket 0 "127.0.0.1") (close s) (socket-accept s))
;!! is closed
(socket-accept (instring ""))
;!! expected a socket
(client-ip (outstring))
;!! from socket-accept

;; Time and the process
(map timedate '(951782400 -1 86399.9 253402300800))
;=> ((0 0 0 29 2 2000) (59 59 23 31 12 1969) (59 59 23 1 1 1970) (0 0 0 1 1 10000))
(timedate (expt 10 30))
;!! within the calendar
(timedate +nan.0)
;!! within the calendar
(map type (list (msec) (seconds) (current-gc-milliseconds) (current-process-milliseconds) (memory)))
;=> (int int int int int)
(withs (s (newstring 1000000) used (memory)) (> used (len s)))
;=> t
(list (setuid (read (pipe-from "id -u"))) (setuid -1))
;=> (0 -1)
(quit "soon")
;!! expected an int
