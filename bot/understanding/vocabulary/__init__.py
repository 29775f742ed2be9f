"""What words mean, as one TOML file a language. `phrases` reads a file, and `languages` picks those to use."""
