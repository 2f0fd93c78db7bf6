"""`python -m springlib` is the `springlib` command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
