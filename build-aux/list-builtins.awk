# Writes the table of all builtins, from the ARL_BUILTIN declarations in the files given.

/^ARL_BUILTIN\(/ {
    id = $0
    sub(/^ARL_BUILTIN\(/, "", id)
    while (id !~ /,/ && (getline more) > 0) {
        id = id more
    }
    sub(/,.*/, "", id)
    gsub(/ /, "", id)
    ids[count++] = id
}

END {
    print "#include \"core/builtin.h\"\n"
    for (i = 0; i < count; i++) {
        print "extern ArlFunction arl_builtin_" ids[i] ";"
    }
    print "\nArlFunction *const arl_all_builtins[] = {"
    for (i = 0; i < count; i++) {
        print "    &arl_builtin_" ids[i] ","
    }
    print "    NULL\n};"
}
