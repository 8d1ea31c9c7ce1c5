"""The selectable parts of the benchmark. Each has a `run` from a Session to a Result."""
