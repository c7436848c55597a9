"""`python -m mechwright`."""

from .app.cli import main

main()
