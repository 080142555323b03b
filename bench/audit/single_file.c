/* The header's functions, compiled apart, so that they can take a host's flags and are not inlined into a caller. */
#include <nfwfast_inline.h>

double single_file_quantile(double p, double c) { return nfw_quantile(p, c); }

double single_file_cdf(double r, double c) { return nfw_cdf(r, c); }
