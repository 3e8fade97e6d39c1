"""Diversity mechanisms: whom to follow and whom to drop."""
