# Writes labels.csv from R's survival package. Run it in this folder.
library(survival)
springs <- read.csv("../../../data/springs_simulated.csv")
springs$design <- factor(springs$design, unique(springs$design))
springs$life <- Surv(springs$cycles, springs$status == "failed")
pumps <- read.csv("../../../data/pumps_simulated.csv")
exact <- survreg.control(rel.tolerance = 1e-13, maxiter = 100)
fit <- function(formula, dist = "weibull", data = springs) survreg(formula, data, dist = dist, control = exact)
height <- function(model) model$loglik[2]
rows <- character()
add <- function(command, path, value) rows <<- c(rows, sprintf("%s,%s,%.12g", command, path, value))

terms <- function(options, model) {
  command <- paste("regress data/springs_simulated.csv", options)
  for (i in seq_along(coef(model))[-1]) {
    add(command, sprintf("terms.%d.estimate", i - 2), coef(model)[i])
    add(command, sprintf("terms.%d.standardError", i - 2), sqrt(vcov(model)[i, i]))
  }
  command
}
crossed <- fit(life ~ log(load) * design)
command <- terms("--term load:log --term design --term load:log*design --use design=new --use load=55", crossed)
add(command, "termTests.2.statistic", 2 * (height(crossed) - height(fit(life ~ log(load) + design))))
add(command, "parameters.scale.estimate", predict(crossed, data.frame(load = 55, design = "new")))
invisible(terms("--term load:factor --term design --dist lognormal", fit(life ~ factor(load) + design, "lognormal")))
invisible(terms("--term load --dist normal", fit(life ~ load, "gaussian")))
invisible(terms("--term load:arrhenius --dist loglogistic", fit(life ~ I(11604.518 / (load + 273.15)), "loglogistic")))

for (dist in list(c("weibull", "weibull"), c("normal", "gaussian"))) {
  command <- paste("groups data/springs_simulated.csv --by load --dist", dist[1])
  common <- fit(life ~ factor(load), dist[2])
  separate <- sum(sapply(split(springs, springs$load), function(rows) height(fit(life ~ 1, dist[2], rows))))
  add(command, "tests.commonShape.statistic", 2 * (separate - height(common)))
  add(command, "tests.commonScale.statistic", 2 * (height(common) - common$loglik[1]))
  add(command, "tests.logRank.statistic", survdiff(life ~ load, springs)$chisq)
  medians <- predict(common, data.frame(load = c(50, 70)), type = "quantile", p = 0.5)
  add(command, "groups.2.lifeRatio.estimate", medians[2] / medians[1])
}

seal <- fit(Surv(hours, mode == "seal") ~ 1, data = pumps)
add("modes data/pumps_simulated.csv", "modes.0.logLikelihood", height(seal))
add("modes data/pumps_simulated.csv", "modes.0.parameters.shape.estimate", 1 / seal$scale)
writeLines(c("command,path,value", rows), "labels.csv")
