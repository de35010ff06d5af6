# Writes the C array `table` of all the functions that `macro` declares in the files given. Their
# names in C start with `prefix`.

index($0, macro "(") == 1 {
    id = substr($0, length(macro) + 2)
    while (id !~ /,/ && (getline more) > 0) {
        id = id more
    }
    sub(/,.*/, "", id)
    gsub(/ /, "", id)
    ids[count++] = prefix id
}

END {
    print "#include \"arl/value.h\"\n"
    for (i = 0; i < count; i++) {
        print "extern ArlFunction " ids[i] ";"
    }
    print "\nArlFunction *const " table "[] = {"
    for (i = 0; i < count; i++) {
        print "    &" ids[i] ","
    }
    print "    NULL\n};"
}
