# Times R's survival package in process. Prints a line for each case: its name, the median seconds, and the estimates.
library(survival)
files <- commandArgs(trailingOnly = TRUE)
large <- read.csv(files[1])
small <- read.csv(files[2])

report <- function(name, runs, calls, work) {
  fit <- work()
  seconds <- replicate(runs, system.time(for (i in seq_len(calls)) work())[["elapsed"]]) / calls
  cat(name, median(seconds), format(c(fit$icoef[1], exp(fit$icoef[2])), digits = 15), "\n")
}
by_formula <- function(data, dist) {
  data$failed <- data$status == "failed"
  function() survreg(Surv(time, failed) ~ 1, data = data, dist = dist)
}

report("weibull", 5, 1, by_formula(large, "weibull"))
report("lognormal", 5, 1, by_formula(large, "lognormal"))
report("small", 5, 1000, by_formula(small, "weibull"))

x <- matrix(1, nrow(small))
y <- cbind(log(small$time), small$status == "failed")
control <- survreg.control()
report("bare", 5, 5000, function() survreg.fit(x, y, NULL, rep(0, nrow(small)), NULL, control, survreg.distributions$extreme, scale = 0, nstrat = 1, strata = 0))
