"""Coverage-guided fuzzing of the readers. `targets` says what is fuzzed, and `found/` keeps the inputs that failed."""
