"""The addresses, a module for each subject."""
