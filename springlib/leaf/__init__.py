"""Flat strips twisted about their length (chapters 07 and 08)."""
