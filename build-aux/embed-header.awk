# Turns the headers of generated code into C for src/engine/jit.c: their text as one string, and a
# table of the functions that they declare.

/^(ARL_INLINE |ARL_FAILS |ARL_QUERY )?(void|int|double|ArlValue|ArlEnv|ArlBinding) \*?[a-z_0-9]+\(/ {
    name = $0
    sub(/\(.*/, "", name)
    sub(/.*[ *]/, "", name)
    names[count++] = name
}

!/^ *\/\// && !/^#include/ && !/^$/ {
    line = $0
    sub(/ *\/\/.*/, "", line)
    gsub(/  +/, " ", line)
    gsub(/[\\"]/, "\\\\&", line)
    text = text "    \"" line "\\n\"\n"
}

END {
    print "static const char header_text[] =\n" text "    ;\n"
    print "static const ArlJitSymbol symbols[] = {"
    for (i = 0; i < count; i++) {
        print "    {\"" names[i] "\", (const void *)" names[i] "},"
    }
    print "};"
}
