"""Chart descriptions to images. Importing this package, or its descriptions, loads no drawing library."""
