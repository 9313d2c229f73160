"""Tools for those who write a language: `new`, `check` and `explain`."""
