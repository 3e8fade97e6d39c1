"""Measurements of quality and speed, each beside its peer in the same run."""
