# What an R user runs to fit a file: the peer of the whole command.
library(survival)
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
print(summary(survreg(Surv(time, status == "failed") ~ 1, data = data, weights = data$count, dist = "weibull")))
