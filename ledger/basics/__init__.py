"""What every other room stands on: words in two languages, refusals and the clock."""
