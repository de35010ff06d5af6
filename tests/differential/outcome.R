# Writes what a call prints, then its value in full, then that value as print shows it.
# outcome.arl does the same in Arl.

icuSetCollate(locale = "en_US")
invisible(compiler::enableJIT(0))

describe_items <- function(x) {
  switch(typeof(x),
    double = sprintf("%.14g", x + 0),
    complex = ifelse(is.na(x), "NA", sprintf("%.12g_%.12g", Re(x) + 0, Im(x) + 0)),
    character = ifelse(is.na(x), "NA", paste0("'", x, "'")),
    list = vapply(x, describe, ""),
    paste(x)
  )
}

describe <- function(x) {
  if (!is.atomic(x) && !is.list(x)) return(typeof(x))
  extras <- attributes(x)
  tags <- sort(as.character(names(extras)))
  paste0(typeof(x), "(", paste(describe_items(unclass(x)), collapse = " "), ")",
         paste(vapply(tags, function(tag) paste0(" ", tag, "=", describe(extras[[tag]])), ""), collapse = ""))
}

# Of a match's attributes, we have only match.length.
plain_match <- function(x) {
  if (is.list(x)) lapply(x, plain_match) else structure(c(x), match.length = attr(x, "match.length"))
}
regexpr <- function(...) plain_match(base::regexpr(...))
gregexpr <- function(...) plain_match(base::gregexpr(...))
regexec <- function(...) plain_match(base::regexec(...))

outcome <- function(call) {
  tryCatch({
    value <- suppressWarnings(call())
    cat(describe(value), "\n", sep = "")
    print(value)
  }, error = function(e) cat("@@error", conditionMessage(e)))
  cat("\n@@end\n")
}
