"""A seeded generator of running C programs, and a check of cpa against what they do."""
