library(nfwfast)

printed_quantile <- function(p, con) {
  -(1 + 1 / lamW::lambertW0(-exp(-p * (log1p(con) - con / (1 + con)) - 1))) / con
}

test_that("the CDF has its known values and is the integral of the density", {
  known <- c(0.37345497131108354, 0.56183490207825755, 0.64375559291619929, 0.71161743798782968)
  expect_equal(pnfw(0.5, con = c(1, 5, 10, 20)), known, tolerance = 2e-15)
  expect_equal(integrate(dnfw, 0, 0.5)$value, known[2], tolerance = 1e-8)
})

test_that("small p and the log forms are right", {
  expect_equal(qnfw(1e-20, 10) / 1.7255748978528869e-11, 1, tolerance = 1e-15)
  expect_equal(qnfw(log(0.5), 10, log.p = TRUE), 0.36056132461662942, tolerance = 2e-15)
  expect_equal(pnfw(1e-10, 10, log.p = TRUE), log(3.3583996092557095e-19), tolerance = 3e-15)
  expect_identical(dnfw(c(-1, 0, 2), log = TRUE), rep(-Inf, 3))
  expect_identical(qnfw(c(-1, 0, 1, Inf)), c(0, 0, 1, 1))
})

test_that("set.seed gives the sample of the printed formula", {
  set.seed(3)
  expected <- c(printed_quantile(runif(1e4), 5), printed_quantile(runif(4), c(2, 20)))
  set.seed(3)
  expect_equal(c(rnfw(1e4), rnfw(c("a", "b", "c", "d"), con = c(2, 20))), expected, tolerance = 1e-11)
  expect_identical(c(rnfw(0), rnfw(numeric())), numeric())
})

test_that("results have the bits of C#", {
  tool <- normalizePath("../../src/NfwFast.Cli/bin/Release/net10.0/NfwFast.Cli.dll")
  file <- tempfile()
  system2("dotnet", c(shQuote(tool), "sample -n 100 -c 7 --seed 1 --format raw"), stdout = file, stderr = FALSE)
  stream <- read.csv("../NfwFast.Tests/Reference/stream.csv", colClasses = "character")
  known <- stream[stream$seed == "1" & stream$stream == "0" & as.numeric(stream$index) < 100, ]
  expect_gt(nrow(known), 0)
  uniforms <- (round(as.numeric(known$value) * 2^52 - 0.5) + 0.5) / 2^52
  expect_identical(qnfw(uniforms, 7), readBin(file, "double", 100)[as.numeric(known$index) + 1])
})

test_that("arguments recycle, and dimensions and names are kept", {
  for (f in list(dnfw, pnfw, qnfw)) {
    x <- matrix(1:6 / 7, 2, dimnames = list(c("a", "b"), NULL))
    expect_identical(f(x, c(2, 9)), rbind(a = f(x[1, ], 2), b = f(x[2, ], 9)))
    expect_identical(attributes(f(x)), attributes(x))
    expect_named(f(0.5, c(low = 2, high = 9)), c("low", "high"))
    expect_identical(f(c(one = 1L)), c(one = f(1)))
    expect_identical(f(numeric(), c(2, 9)), numeric())
    expect_identical(f(0.5, numeric()), numeric())
    expect_warning(f(1:3 / 4, c(2, 9)), "multiple")
  }
})

test_that("NA stays NA and NaN stays NaN", {
  for (f in list(dnfw, pnfw, qnfw)) {
    expect_identical(is.nan(f(c(NA, NaN, 0.5))), c(FALSE, TRUE, FALSE))
    expect_identical(is.na(f(0.5, c(NA, 5))), c(TRUE, FALSE))
    expect_true(identical(c(f(NA), f(c(0.1, 2), NA)), rep(NA_real_, 3)))
  }
})

test_that("a bad parameter is named", {
  expect_error(qnfw(0.5, con = 0), "con: concentration must be from 1e-30 to 1e30; it is 0")
  expect_error(dnfw(0.5, con = c(5, Inf)), "con: ")
  expect_error(pnfw("half"), "q must be numeric")
  expect_error(rnfw(-1), "n must")
  expect_error(rnfw(NA), "n must")
  expect_error(dnfw(0.5, log = NA), "log must")
})

test_that("forked children work after the parent has used threads", {
  p <- runif(3e5)
  expected <- lapply(1:4, function(con) qnfw(p, con))
  expect_identical(parallel::mclapply(1:4, function(con) qnfw(p, con), mc.cores = 2), expected)
})

test_that("the help page's example runs", {
  expect_output(example("dnfw", package = "nfwfast", local = TRUE), "exact")
})

test_that("the quantile of a logarithm does not underflow", {
  log_p <- c(-500, -720, -900, -1400)
  exact <- sqrt(2 * (log(5) - 0.8)) / 4 * exp(log_p / 2)
  expect_equal(qnfw(log_p, 4, log.p = TRUE) / exact, rep(1, 4), tolerance = 1e-14)
  expect_equal(qnfw(-900, c(4, 1e-20), log.p = TRUE) / c(exact[3], exp(-450)), c(1, 1), tolerance = 1e-14)
  expect_identical(qnfw(c(a = -Inf, b = NA, c = 0), log.p = TRUE), c(a = 0, b = NA, c = 1))
})

test_that("a vector of several slices has the same values", {
  set.seed(1)
  radii <- rnfw(2^23 + 5)
  set.seed(1)
  expect_identical(radii, qnfw(runif(2^23 + 5)))
})

test_that("Ctrl-C stops a long draw, which leaves the generator short of its end", {
  set.seed(1)
  outcome <- tryCatch({
    system(paste("(sleep 0.2; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    rnfw(3e8)
  }, interrupt = function(condition) "interrupted")
  following <- runif(1)
  expect_identical(outcome, "interrupted")
  set.seed(1)
  expect_false(is.null(Find(function(slice) runif(2^23)[1] == following, 1:30)))
})
