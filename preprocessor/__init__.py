"""ttsprep turns written text into the words that a careful newsreader would say."""

from preprocessor.api import Preprocessor, analyze, expand
from preprocessor.document import Document, Sentence, Token
from preprocessor.errors import InputError, LexiconError, OptionError, PreprocessorError

__version__ = "0.1.0"
__all__ = [
    "Document",
    "InputError",
    "LexiconError",
    "OptionError",
    "Preprocessor",
    "PreprocessorError",
    "Sentence",
    "Token",
    "analyze",
    "expand",
]
