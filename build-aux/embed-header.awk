# Turns the headers of generated code into an ArlJitHeader: `declarations` has the text of each
# macro and declaration that TCC would see, in order, and `declared_names` what each of them defines.

function define(name) {
    name_count++
    names = names "    {\"" name "\", " count + 0 "},\n"
}

function last_word(text) {
    sub(/[^A-Za-z_0-9]*$/, "", text)
    sub(/.*[^A-Za-z_0-9]/, "", text)
    return text
}

function finish(    name, address, parts, total, i) {
    address = "NULL"
    name = item
    if (item ~ /^#define /) {
        sub(/^#define /, "", name)
        sub(/[^A-Za-z_0-9].*/, "", name)
        define(name)
    } else if (item ~ /^(typedef|enum) /) {
        if (item ~ /^typedef /) {
            sub(/\)\(.*/, "", name)
            define(last_word(name))
        }
        total = item ~ /^(typedef )?enum / ? split(item, parts, /[{,]/) : 0
        for (i = 2; i <= total; i++) {
            sub(/[=}].*/, "", parts[i])
            if (last_word(parts[i]) != "") {
                define(last_word(parts[i]))
            }
        }
    } else {
        sub(/\(.*/, "", name)
        define(last_word(name))
        address = "(const void *)&" last_word(name)
    }
    gsub(/  +/, " ", item)
    gsub(/[\\"]/, "\\\\&", item)
    rows = rows "    {\"" item "\\n\", " address "},\n"
    count++
    item = ""
}

/^#ifn?def __TINYC__/ {
    is_skipping = $1 == "#ifndef"
    next
}
/^#else/ {
    is_skipping = !is_skipping
    next
}
/^#endif/ {
    is_skipping = 0
    next
}
is_skipping || /^#(ifndef|define) ARL_[A-Z]*_H$/ || /^#include/ || /^ *\/\// || /^$/ {
    next
}
/^#(if|elif|undef)/ {
    print FILENAME ":" FNR ": only __TINYC__ can be tested here" >"/dev/stderr"
    exit 1
}

{
    line = $0
    sub(/ *\/\/.*/, "", line)
    is_continued = sub(/\\$/, "", line)
    item = item (item == "" ? "" : " ") line
    if (item ~ /^#/ ? !is_continued : item ~ /;$/ && gsub(/[{]/, "&", item) == gsub(/[}]/, "&", item)) {
        finish()
    }
}

END {
    print "static const ArlDeclaration declarations[] = {\n" rows "};\n"
    print "static const ArlDeclaredName declared_names[] = {\n" names "};\n"
    print "_Static_assert(2 * " name_count " < ARL_JIT_SLOT_COUNT, \"the names must fit\");"
    print "static ArlJitHeader jit_header = {declarations, " count ", declared_names, " name_count ", NULL};"
}
