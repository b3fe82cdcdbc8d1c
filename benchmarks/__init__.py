"""Speed, memory and accuracy. docs/evidence/benchmarks.md has the commands and the figures."""
