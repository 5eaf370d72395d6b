"""A company's stored events, read back in the order that they apply, and verified."""
