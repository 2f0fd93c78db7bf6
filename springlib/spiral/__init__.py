"""Flat spiral springs of varying thickness, at large deflection (chapters 09 and 10)."""
