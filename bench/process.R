# What an R user runs for one job on a file: the peer of a whole command.
library(survival)
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[2])

print(switch(arguments[1],
  fit = summary(survreg(Surv(time, status == "failed") ~ 1, data = data, weights = data$count)),
  terms = summary(survreg(Surv(time, status == "failed") ~ x1 + x2 + x3 + x4 + x5, data = data)),
  intervals = summary(survreg(Surv(ifelse(lower > 0, lower, NA), upper, type = "interval2") ~ 1, data = data)),
  curve = summary(survfit(Surv(time, status == "failed") ~ 1, data = data, conf.type = "log-log"), times = 500),
  groups = survdiff(Surv(time, status == "failed") ~ lot, data = data)
))
