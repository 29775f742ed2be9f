"""One module for each family of chart. A painter takes a canvas and a description, and `render` lists them all."""
