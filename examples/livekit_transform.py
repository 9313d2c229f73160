"""Normalize what a livekit agent says, in place of its own Markdown and emoji filters:

session = AgentSession(..., tts_text_transforms=[say_in_words])
"""

from collections.abc import AsyncIterable, AsyncIterator

from preprocessor import Preprocessor

preprocessor = Preprocessor("en", markup="markdown", keep=True)


async def say_in_words(chunks: AsyncIterable[str]) -> AsyncIterator[str]:
    async for sentence in preprocessor.astream(chunks):
        yield sentence.spoken + " "
