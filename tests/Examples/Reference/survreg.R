# Writes survreg.csv: fits of the public data sets by R's survival package. Run it in this folder.
library(survival)
options(digits = 15)
read <- function(name) read.csv(file.path("../../../data", paste0(name, ".csv")))
fans <- read("fans")
cracks <- read("turbine_cracks")
sets <- list(
  fans = list(Surv(fans$time, fans$status == "failed"), fans$count),
  turbine_cracks = list(Surv(ifelse(cracks$lower == 0, NA, cracks$lower), cracks$upper, type = "interval2"), cracks$count)
)
families <- c(weibull = "weibull", exponential = "exponential", lognormal = "lognormal", loglogistic = "loglogistic",
              normal = "gaussian", logistic = "logistic", `smallest-extreme` = "extreme")
rows <- NULL
for (set in names(sets)) for (family in names(families)) {
  fit <- survreg(sets[[set]][[1]] ~ 1, weights = sets[[set]][[2]], dist = families[[family]],
                 control = survreg.control(rel.tolerance = 1e-13))
  b10 <- predict(fit, data.frame(x = 1), type = "quantile", p = 0.1, se.fit = TRUE)
  rows <- rbind(rows, data.frame(set, family, logLikelihood = fit$loglik[1], b10 = b10$fit[1], error = b10$se.fit[1]))
}
write.csv(rows, "survreg.csv", row.names = FALSE, quote = FALSE)
