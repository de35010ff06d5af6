;;; Templates

;; The table of templates by name. Each is a list of `(field thunk)`, in which a later field wins.
(assign templates* (table))

; The arguments of a call that passes each field's name and a thunk of its default.
(def %field-arguments (fields)
  (mappend (fn ((field default)) `(',field (fn () ,default)))
           (pair fields)))

;; Defines a template by `field default ...`. A name `(name parent ...)` also takes the fields of
;; the parents: its own win over theirs, and those of an earlier parent over a later.
(mac deftem (name . fields)
  `(%deftem ',(carif name) ',(if (acons name) (cdr name)) ,@(%field-arguments fields)))

(def %deftem (name parents . fields)
  (sref templates* (+ (mappend templates* (rev parents)) (pair fields)) name))

;; Adds `field default ...` to a template, in place of any fields with those names.
(mac addtem (name . fields)
  `(%addtem ',name ,@(%field-arguments fields)))

(def %addtem (name . fields)
  (sref templates* (union (compare is car) (pair fields) (templates* name)) name))

; A list of fields serves as a template too.
(def %template-fields (name)
  (if (acons name) name (templates* name)))

;; A new table with the template's defaults, each evaluated afresh, and then `key value ...`.
(def inst (name . changes)
  (w/table h
    (each (field default) (%template-fields name)
      (when default
        (sref h (default) field)))
    (fill-table h changes)))

;; An instance with those of the `(key value)` entries that are fields of the template.
(def templatize (name entries)
  (with (h (inst name) fields (%template-fields name))
    (each (key value) entries
      (when (assoc key fields)
        (sref h value key)))
    h))

;; Reads a list of entries, and gives what `templatize` makes of it.
(def temread (name (o port (stdin)))
  (templatize name (read port)))

;; The first instance in a file.
(def temload (name file)
  (templatize name (readfile1 file)))

;; All the instances in a file.
(def temloadall (name file)
  (map1 [templatize name _] (readfile file)))
