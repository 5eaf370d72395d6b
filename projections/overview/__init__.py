"""Each plan at a glance: where it stands, its terms, its people and its shares over time."""
