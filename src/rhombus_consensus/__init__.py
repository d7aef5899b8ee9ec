"""Fastest consensus averaging on chains of rhombi, and on any network."""
