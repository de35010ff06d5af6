# In the order of loading. A macro can be used once it, and all that it calls, is defined.
arc_sources = \
    stdlib/arc/definitions.arc \
    stdlib/arc/conses.arc \
    stdlib/arc/binding.arc \
    stdlib/arc/conditions.arc \
    stdlib/arc/control.arc \
    stdlib/arc/loops.arc \
    stdlib/arc/functions.arc \
    stdlib/arc/lists.arc \
    stdlib/arc/sequences.arc \
    stdlib/arc/sorting.arc \
    stdlib/arc/tables.arc \
    stdlib/arc/places.arc \
    stdlib/arc/queues.arc \
    stdlib/arc/templates.arc \
    stdlib/arc/numbers.arc \
    stdlib/arc/ports.arc \
    stdlib/arc/text.arc \
    stdlib/arc/matching.arc \
    stdlib/arc/output.arc \
    stdlib/arc/files.arc \
    stdlib/arc/time.arc
