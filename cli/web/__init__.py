"""The ledger in a browser: the catalogue's questions as pages, and the events' fields as forms."""
