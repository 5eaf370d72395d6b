"""The statement and the report for audit, each as one page that links figures to their steps."""
