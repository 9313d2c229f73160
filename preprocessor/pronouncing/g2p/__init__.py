"""Phonemes, syllables and stress for any word, learned from a pronouncing dictionary."""
