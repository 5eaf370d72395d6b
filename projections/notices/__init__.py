"""Drafts of the recurring notices. Their figures come from the reports in `filings`."""
