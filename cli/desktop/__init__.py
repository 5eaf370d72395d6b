"""Shortcuts on the desktop. Those already made run `python -m cli.desktop`, so the name stays."""
