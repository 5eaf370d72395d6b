"""Fixtures for the notices."""

from tests.filings.examples import example_db as example_db
