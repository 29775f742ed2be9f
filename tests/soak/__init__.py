"""The real bot under kills and injected faults, on loopback. `python -m tests.soak --help` shows how to run it."""
