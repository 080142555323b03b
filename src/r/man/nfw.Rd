\name{nfw}
\alias{nfw}
\alias{nfwfast}
\alias{dnfw}
\alias{pnfw}
\alias{qnfw}
\alias{rnfw}
\title{The Radius in an NFW Halo}
\description{
  The distribution of the distance from the centre of a Navarro-Frenk-White halo that is cut at its virial radius.
  \code{dnfw} is its density, \code{pnfw} the enclosed fraction of the mass, \code{qnfw} the inverse of that,
  and \code{rnfw} draws from it. They stand in for the functions of the same names in \pkg{NFWdist}.
}
\usage{
dnfw(x, con = 5, log = FALSE)
pnfw(q, con = 5, log.p = FALSE)
qnfw(p, con = 5, log.p = FALSE)
rnfw(n, con = 5)
}
\arguments{
  \item{x, q}{radii, in virial radii.}
  \item{p}{fractions of the mass. They are clamped to [0, 1].}
  \item{n}{how many radii to draw. Any other vector counts by its length.}
  \item{con}{concentrations, from 1e-30 to 1e30, recycled against the first argument.}
  \item{log, log.p}{whether densities and fractions are natural logarithms.}
}
\details{
  With \eqn{M(x) = \log(1 + x) - x/(1 + x)}{M(x) = log(1 + x) - x/(1 + x)}, the fraction of the mass within \eqn{q}
  is \eqn{M(cq)/M(c)}. The quantile has a relative error below 1e-15 up to \eqn{c = 1000}, however small \code{p} is.

  \code{rnfw(n)} is \code{qnfw(runif(n))}, so \code{\link{set.seed}} governs it.

  Long vectors use all cores; \code{options(nfwfast.threads = 1)} limits that. The results do not depend on it.
}
\value{
  A numeric vector with the dimensions and names that \code{x * con} would have. \code{NA} stays \code{NA}.
  Outside [0, 1] the density is 0 and its logarithm is \code{-Inf}.
}
\references{
  Robotham and Howlett (2018), arXiv:1805.09550.
}
\examples{
# The half-mass radius shrinks as the concentration grows.
qnfw(0.5, con = c(low = 4, high = 16))

set.seed(1)
radii <- rnfw(1e5, con = 8)
c(drawn = mean(radii < 0.25), exact = pnfw(0.25, con = 8))
}
\keyword{distribution}
