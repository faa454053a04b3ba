# The exact engine's peer: actuar's Panjer recursion on Poisson(100)-lognormal(0, 2). It takes the coarsest step that
# puts both VaRs within the given relative error of the truth, and times that step alone.
suppressPackageStartupMessages(library(actuar))
tolerance <- as.numeric(commandArgs(trailingOnly = TRUE)[1])
truth <- c(2488.39, 5853.06)
solve <- function(step) {
  severity <- discretize(plnorm(x, 0, 2), from = 0, to = 6000, step = step, method = "unbiased", lev = levlnorm(x, 0, 2))
  total <- suppressWarnings(aggregateDist("recursive", model.freq = "poisson", model.sev = severity, lambda = 100,
                                          x.scale = step, maxit = 6000 / step))
  VaR(total, c(0.99, 0.999))
}
step <- 4
while ((error <- max(abs(solve(step) / truth - 1))) > tolerance) step <- step / 2
seconds <- median(replicate(3, system.time(solve(step))[["elapsed"]]))
cat(sprintf('{"seconds": %f, "error": %g, "step": %g}\n', seconds, error, step))
