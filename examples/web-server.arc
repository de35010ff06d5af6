;; A web server for this machine alone, with a thread for each client. It reads its port from
;; standard input, and takes 8080 if there is none.
;;
;;     arl2c --exe -o web-server web-server.arc && echo 8080 | ./web-server
;;     curl 'http://127.0.0.1:8080/hello?name=Ada'

(= pages* (table) visits* (table) patience* 30)

;; The body of a page prints its text, and sees the query string as the table `query`.
(mac defpage (path . body)
  `(= (pages* ,path) (fn (query) ,@body)))

(defpage "/"
  (each path (sort < (keys pages*))
    (prn path)))

(defpage "/hello"
  (prn "Hello, " (query "name" "world") "!"))

(defpage "/visits"
  (each (path n) (sort (compare < car) (atomic (tablist visits*)))
    (prn path " " n)))

;; "a=1&b=two+words" as a table.
(def parse-query (text)
  (w/table query
    (each field (tokens text #\&)
      (let (key value) (map urldecode (slices field #\=))
        (= (query key) (or value ""))))))

;; The words of the request line. The headers after it are skipped.
(def read-request (from)
  (whenlet line (readline from)
    (while (aand (readline from) (nonblank it)))
    (tokens line)))

(def response (status text)
  (string "HTTP/1.0 " status "\r\n"
          "Content-Type: text/plain; charset=utf-8\r\n"
          "Connection: close\r\n\r\n"
          text))

(def visit (target)
  (let (path query) (slices target #\?)
    (iflet page (pages* path)
      (do (++ (visits* path 0))
          (response "200 OK" (tostring (page (parse-query (or query ""))))))
      (response "404 Not Found" "There is no such page.\n"))))

(def answer ((method target))
  (or (and (is method "GET") target (errsafe (visit target)))
      (response "400 Bad Request" "Expected GET and a path.\n")))

;; A client that stalls holds up only its own thread, until the watchdog drops the connection.
(def serve-client ((from to))
  (let watchdog (thread (sleep patience*) (force-close from))
    (errsafe (disp (answer (read-request from)) to))
    (kill-thread watchdog)
    (close from to)))

(def serve (port)
  (let listener (open-socket port "127.0.0.1")
    (prn "Listening on http://127.0.0.1:" port "/")
    (while t
      (let client (socket-accept listener)
        (thread (serve-client client))))))

(serve (read (stdin) 8080))
