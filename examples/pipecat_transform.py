"""Normalize what a pipecat TTS service says:

tts = SomeTTSService(..., text_transforms=[("*", say_in_words)])
"""

from preprocessor import Preprocessor

preprocessor = Preprocessor("en", markup="markdown", keep=True)


async def say_in_words(text: str, text_type: str) -> str:
    """pipecat has gathered a sentence already. The space after it parts it from the next."""
    return preprocessor.expand(text) + text[len(text.rstrip()) :]
