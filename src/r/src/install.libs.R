# The C library goes beside the package's own, whose run path is its folder.
folder <- file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH))
patterns <- c("libnfwfast.so.1", "libnfwfast.1.dylib", "libnfwfast-*.so")
libraries <- c("nfwfast.so", Sys.glob(file.path("artifacts/lib", patterns)))
dir.create(folder, recursive = TRUE, showWarnings = FALSE)
stopifnot(file.copy(libraries, folder, overwrite = TRUE))
