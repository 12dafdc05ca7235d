"""Builds the portable folder for Windows as a ZIP: `python -m portable`. See docs/setup.md."""
