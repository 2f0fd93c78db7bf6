"""Files to cut or print a spring from."""
