"""The Series type, and what is done to one: packing, resampling and aligning."""
