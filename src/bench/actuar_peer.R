# The R peer: Poisson(100) counts of lognormal(0, 2) losses by actuar's rcomppois, for the given number of seconds.
suppressPackageStartupMessages(library(actuar))
set.seed(1)
limit <- as.numeric(commandArgs(trailingOnly = TRUE)[1])
totals <- list()
start <- proc.time()[["elapsed"]]
while ((seconds <- proc.time()[["elapsed"]] - start) < limit) {
  totals[[length(totals) + 1]] <- rcomppois(5000, 100, rlnorm(0, 2))
}
totals <- unlist(totals)
cat(sprintf('{"ns_per_loss": %f, "median": %f}\n', 1e9 * seconds / (100 * length(totals)), median(totals)))
