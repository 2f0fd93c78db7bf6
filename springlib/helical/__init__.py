"""Helical torsion springs: the beam model, and Wu & Hsu's inclined ends, friction and vibration."""
