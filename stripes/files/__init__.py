"""Reading fronts and writing tables."""
