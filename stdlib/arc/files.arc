;;; Files

;; The data of a file, up to its end or to a datum that is `nil`.
(def readfile (file)
  (w/infile port file (readall port)))

;; The first datum of a file.
(def readfile1 (file)
  (w/infile port file (read port)))

;; The text of a file.
(def filechars (file)
  (w/infile port file (allchars port)))

;; Writes `x` to the file's name with `.tmp` added, and renames that to `file`. Gives `x`.
(def writefile (x file)
  (let draft (+ file ".tmp")
    (w/outfile port draft (write x port))
    (mvfile draft file)
    x))

;; Makes a directory and its parents, as far as they do not exist.
(def ensure-dir (path)
  (unless (dir-exists path)
    (system (+ "mkdir -p -- '" (subst "'\\''" "'" path) "' 2>/dev/null"))
    (unless (dir-exists path)
      (err "ensure-dir: cannot make the directory" path))))

;; Reads and evaluates each form of a file in turn.
(def load (file)
  (w/infile port file
    (let end (list 'end)
      (whiler form (%read-source port end) end
        (eval form)))))

;; The table of the functions by which `todisk` saves, by the name of the variable.
(assign savers* (table))

;; Unless the global `var` is set, sets it to `(load file)` if the file exists and else to `init`,
;; and has `todisk` call `(save value file)`.
(mac fromdisk (var file init load save)
  (w/uniq (path value)
    `(if (bound ',var)
         nil
         (let ,path ,file
           (assign ,var (if (file-exists ,path) (,load ,path) ,init))
           (sref savers* (fn (,value) (,save ,value ,path)) ',var)
           ,var))))

;; A `fromdisk` for one datum, which starts as `nil`.
(mac diskvar (var file)
  `(fromdisk ,var ,file nil readfile1 writefile))

;; A `fromdisk` for a table, which starts empty.
(mac disktable (var file)
  `(fromdisk ,var ,file (%table) load-table save-table))

;; Assigns `value`, if it is given, to a variable of `fromdisk`, and saves the variable.
(mac todisk (var (o value var))
  `((%saver ',var) (assign ,var ,value)))

(def %saver (name)
  (or (savers* name)
      (err "todisk: expected a variable that fromdisk has set, but got" name)))
