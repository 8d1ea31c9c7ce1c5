"""The benchmark behind benchmarks/run; benchmarks/README.md gives the method."""
