# Runs FasterPAM on a TSPLIB file: Rscript fasterpam.R FILE P
# The time covers the distances and the search, but not starting R or reading the file.
library(cluster)
args <- commandArgs(trailingOnly = TRUE)
lines <- readLines(args[1])
points <- as.matrix(read.table(text = grep("^ *[0-9]+ ", lines, value = TRUE))[, 2:3])
set.seed(1)
p <- as.integer(args[2])
# The random start is given, since from pam's own it ends far too high at large p.
seconds <- system.time(
  fit <- pam(dist(points), p, medoids = sample(nrow(points), p), variant = "faster", keep.diss = FALSE)
)[["elapsed"]]
cat(sprintf('{"objective": %.4f, "seconds": %.3f}\n', fit$objective[["swap"]] * nrow(points), seconds))
