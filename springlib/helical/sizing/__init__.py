"""Checking and choosing a helical spring, after the Inventor handbook (chapter 03)."""
