"""From readings and sentences to the output formats."""
