"""Word classes, and the senses of homographs."""
