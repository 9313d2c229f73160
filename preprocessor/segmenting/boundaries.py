"""Whether a sentence ends at a period, or at another mark. The decision tree is the section `sentence_end`."""

import re

from preprocessor.parsing.lexicon import Tags
from preprocessor.parsing.records import Record
from preprocessor.speaking.context import Context
from preprocessor.speaking.learning import Learned
from preprocessor.speaking.speaker import Speaker

# What may stand between a sentence's last mark and the space: closing quotes and brackets, and footnotes.
CLOSERS = re.compile(r"""(?:["'”’“‘»«›‹)\]}*_\ufffc]|\[\d{1,3}\]|\^\d{1,3}| [»”](?!\w)){0,12}""")


def sentence_end(speaker: Speaker, record: Record, tags: Tags, text: str, end: int, learned: Learned) -> int | None:
    """Where the sentence ends, if the mark that stops at `end` ends it."""
    closers = CLOSERS.match(text, end)
    after = closers.end() if closers else end
    if after == len(text) or text[after] == "\n":
        return after
    if not text[after].isspace():
        tags |= {"glued"}
    if after > end:
        tags |= {"closed"}
    context = Context(text, record.start, after, learned)
    return after if speaker.sections["sentence_end"](record, tags, context) == "yes" else None
