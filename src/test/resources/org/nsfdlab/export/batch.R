# Runs 0/nsfd.R, 1/nsfd.R, ... in one start of R, ending the output of each with a line of dashes.
options(warn = 1)
invisible(compiler::enableJIT(0))  # These runs are too short to repay it.
folder <- 0
while (dir.exists(as.character(folder))) {
  try(source(file.path(folder, "nsfd.R"), local = new.env(parent = baseenv()), print.eval = TRUE))
  writeLines("----")
  message("----")
  folder <- folder + 1
}
