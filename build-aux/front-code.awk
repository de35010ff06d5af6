# Turns sorted lines of ASCII into the C string that runtime/core/r_names.c describes. A line that
# starts with # is a comment.

/^#/ { next }

{
    shared = 0
    while (shared < 30 && shared < length($0) &&
           substr($0, shared + 1, 1) == substr(previous, shared + 1, 1)) {
        shared++
    }
    rest = substr($0, shared + 1)
    gsub(/[\\"?]/, "\\\\&", rest)
    printf "\"\\%03o%s\"\n", shared + 1, rest
    previous = $0
}
