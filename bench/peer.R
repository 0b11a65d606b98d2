# Times R's survival package in process. Prints a line for each case: its name, the median seconds, and the estimates.
library(survival)
files <- commandArgs(trailingOnly = TRUE)
large <- read.csv(files[1])
small <- read.csv(files[2])
stressed <- read.csv(files[3])

# The location where every term is 1, and the spread.
estimates <- function(fit) if (inherits(fit, "survreg")) c(sum(coef(fit)), fit$scale) else numeric(0)
report <- function(name, runs, calls, work) {
  fit <- work()
  seconds <- replicate(runs, system.time(for (i in seq_len(calls)) work())[["elapsed"]]) / calls
  cat(name, median(seconds), format(estimates(fit), digits = 15), "\n")
}
by_formula <- function(data, dist, formula = Surv(time, failed) ~ 1) {
  data$failed <- data$status == "failed"
  function() survreg(formula, data = data, dist = dist)
}

report("weibull", 3, 1, by_formula(large, "weibull"))
report("lognormal", 3, 1, by_formula(large, "lognormal"))
report("terms", 3, 1, by_formula(stressed, "weibull", Surv(time, failed) ~ x1 + x2 + x3 + x4 + x5))
report("small", 5, 1000, by_formula(small, "weibull"))

x <- matrix(1, nrow(small))
y <- cbind(log(small$time), small$status == "failed")
control <- survreg.control()
report("bare", 5, 5000, function() survreg.fit(x, y, NULL, rep(0, nrow(small)), NULL, control, survreg.distributions$extreme, scale = 0, nstrat = 1, strata = 0))
