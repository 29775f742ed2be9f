"""What several commands share: `measures` of one series, `assets` for a set of them, and `periods` for wording."""
