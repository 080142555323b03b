# The argument log.p keeps the name that it has in base R.
# nolint start: object_name_linter.
dnfw <- function(x, con = 5, log = FALSE) {
  evaluate(if (flag(log, "log")) "log_pdf" else "pdf", numbers(x, "x"), con)
}

pnfw <- function(q, con = 5, log.p = FALSE) {
  evaluate(if (flag(log.p, "log.p")) "log_cdf" else "cdf", numbers(q, "q"), con)
}

qnfw <- function(p, con = 5, log.p = FALSE) {
  p <- numbers(p, "p")
  if (flag(log.p, "log.p")) quantile_of_logarithm(p, con) else evaluate("quantile", p, con)
}
# nolint end

rnfw <- function(n, con = 5) {
  if (length(n) != 1) {
    n <- length(n)
  }
  n <- count(n, "n")
  if (is_plain(numbers(con, "con"))) {
    .Call(c_draw, n, con, threads()) # nolint: object_usage_linter.
  } else {
    evaluate("quantile", runif(n), con)
  }
}

# The engine is exact while p M(con) is at least 1e-300, where M is about con^2/2 for a small con. Below the anchor,
# which every concentration can take, the radius is in proportion to the square root of p.
quantile_of_logarithm <- function(log_p, con) {
  log_least_mass <- -688
  log_anchor <- -400
  radii <- evaluate("quantile", exp(log_p), con)
  if (any(log_p < log_anchor, na.rm = TRUE)) {
    log_p <- rep_len(log_p, length(radii))
    con <- rep_len(con, length(radii))
    lost <- which(log_p + 2 * log(pmin(con, 1)) < log_least_mass)
    radii[lost] <- evaluate("quantile", exp(log_anchor), con[lost]) * exp((log_p[lost] - log_anchor) / 2)
  }
  radii
}

# The values of nfwfast_function.
codes <- c(quantile = 0L, pdf = 1L, log_pdf = 2L, cdf = 3L, log_cdf = 4L)

evaluate <- function(name, x, con) {
  con <- numbers(con, "con")

  # R's own arithmetic decides the length, the dimensions and the names, and warns of a ragged recycling.
  template <- x
  if (!is_plain(con)) {
    template <- x * con
    x <- rep_len(x, length(template))
    con <- rep_len(con, length(template))
  }

  result <- .Call(c_evaluate, codes[[name]], as.double(x), as.double(con), threads()) # nolint: object_usage_linter.
  attributes(result) <- attributes(template)
  result
}

is_plain <- function(con) length(con) == 1 && is.null(attributes(con)) && !is.na(con)

threads <- function() min(count(getOption("nfwfast.threads", 0), "the option nfwfast.threads"), .Machine$integer.max)

numbers <- function(x, name) {
  if (!is.numeric(x) && !is.logical(x)) {
    stop(name, " must be numeric; it is of class ", class(x)[1], call. = FALSE)
  }
  if (is.double(x)) x else x + 0
}

count <- function(n, name) {
  if (!is.numeric(n) || !isTRUE(n >= 0 & n <= 2^48)) {
    stop(name, " must be one number from 0 to 2^48", call. = FALSE)
  }
  n
}

flag <- function(value, name) {
  value <- as.logical(value)
  if (length(value) != 1 || is.na(value)) {
    stop(name, " must be TRUE or FALSE", call. = FALSE)
  }
  value
}
