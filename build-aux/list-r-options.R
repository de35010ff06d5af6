# Writes runtime/core/r-options.txt: for each native function, the keywords that R's function of
# that name has and ours lacks. Run it from the top folder with R 4.2:
#
#   Rscript --vanilla build-aux/list-r-options.R >runtime/core/r-options.txt

sources <- list.files("runtime/base", "\\.c$", recursive = TRUE, full.names = TRUE)
text <- gsub('"\n *"', "", paste(unlist(lapply(sources, readLines)), collapse = "\n"))
pattern <- 'ARL_BUILTIN\\(\\s*\\w+,\\s*"\\((?:[^"\\\\]|\\\\.)*"'
signatures <- sub('^[^"]*"\\(', "", regmatches(text, gregexpr(pattern, text, perl = TRUE))[[1]])

# The classes that a program can make without R.
classes <- c("default", "data.frame", "factor", "table", "matrix", "array", "list", "numeric",
             "character", "Date", "POSIXct", "POSIXt", "difftime", "connection", "environment")
# Where the dots of a function go.
helpers <- list(read.csv = "read.table", write.csv = "write.table", sort = "sort.int",
                format = "prettyNum", formatC = "prettyNum", all.equal = "attr.all.equal")
# Syntax, which cannot be handed over; and an operator of Arl's own.
left_out <- c("local", "try", "within", "!=")

parameters_in_r <- function(name) {
    functions <- c(lapply(c(name, helpers[[name]]), get0, mode = "function"),
                   lapply(classes, function(class) getS3method(name, class, optional = TRUE)))
    usages <- Filter(is.function, lapply(Filter(is.function, functions), args))
    setdiff(unlist(lapply(usages, function(usage) names(formals(usage)))), "...")
}

lines <- character()
for (signature in signatures) {
    name <- sub("[ )].*", "", signature)
    generic <- sub("^(print|format|summary)\\..*", "\\1", name)
    without_defaults <- gsub("\\(([^ )]+)(?:[^()]|(\\((?:[^()]|(?2))*\\)))*\\)", "\\1", signature,
                             perl = TRUE)
    native <- strsplit(without_defaults, "[ )]+")[[1]][-1]
    # Of those with dots, the ones that are ARL_PARTIAL and would take an option for a value.
    checks_keywords <- !"..." %in% native || name %in% c("quantile", "rbind", "table")
    if (exists(generic, mode = "function") && checks_keywords && !name %in% left_out) {
        lines <- c(lines, sprintf("%s %s", name, setdiff(parameters_in_r(generic), native)))
    }
}
writeLines("# Written by build-aux/list-r-options.R, which says what these are.")
writeLines(sort(unique(lines), method = "radix"))
