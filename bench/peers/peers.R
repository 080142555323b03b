# Times the R package and its rivals, in ns a sample, and writes the formula's answers to the probes.
library(nfwfast)

formula <- function(p, con) -(1 + 1 / lamW::lambertW0(-exp(-p * (log(1 + con) - con / (1 + con)) - 1))) / con

n <- 1e4
jobs <- list(
  Rnfw = function() rnfw(n, 10),
  Runif = function() runif(n),
  Rnorm = function() rnorm(n),
  LamW = function() formula(runif(n), 10)
)
time <- function(job) {
  started <- as.numeric(Sys.time())
  for (i in 1:5) job()
  1e9 * (as.numeric(Sys.time()) - started) / (5 * n)
}
best <- apply(replicate(700, sapply(jobs, time)), 1, min)
writeLines(paste(names(best), best, sep = "\t"), "r.tsv")
writeBin(formula(readBin("probes.raw", "double", file.size("probes.raw") / 8), 10), "LamW.raw")
