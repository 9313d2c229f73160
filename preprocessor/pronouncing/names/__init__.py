"""Rewriting personal and company names, and flagging those that a voice cannot say."""

from preprocessor.pronouncing.names.checker import CheckedName, NameChecker

__all__ = ["CheckedName", "NameChecker"]
