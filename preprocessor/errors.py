"""The errors that a caller can cause, and mend."""


class PreprocessorError(ValueError):
    """The base of every error that names a fault in the caller's input or set-up."""


class OptionError(PreprocessorError):
    """An unknown language, or an option with an impossible value."""


class InputError(PreprocessorError):
    """Text or a file that cannot be read."""


class LexiconError(PreprocessorError):
    """A fault in a grammar, lexicon or model file. The message begins with its place."""
