# The C library goes beside the package's own, whose run path is its folder.
folder <- file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH))
libraries <- c("nfwfast.so", "artifacts/lib/libnfwfast.so.1", Sys.glob("artifacts/lib/libnfwfast-*.so"))
dir.create(folder, recursive = TRUE, showWarnings = FALSE)
stopifnot(file.copy(libraries, folder, overwrite = TRUE))
