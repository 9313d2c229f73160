"""From what the caller has to clean text, with a map back to the source."""
