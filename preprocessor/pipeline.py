"""The stages joined up, for one set of options."""

import re
from collections.abc import Callable, Sequence

from preprocessor.analysis import Analysis
from preprocessor.directed import directed_readings
from preprocessor.document import Document
from preprocessor.engine import Engine, Reading
from preprocessor.errors import OptionError
from preprocessor.languages.loading import load_compiled
from preprocessor.languages.locating import find_layers, language_name
from preprocessor.memo import Memo
from preprocessor.options import LexiconSource, Options
from preprocessor.reading.source import Source, clean
from preprocessor.reading.unwrapping import unwrapping_edits
from preprocessor.speaking.learning import Learned
from preprocessor.writing.spoken import spoken_text


class Pipeline:
    def __init__(self, options: Options, lexicons: Sequence[LexiconSource] = ()) -> None:
        compiled = load_compiled(find_layers(options.lang, options.languages))
        if lexicons:
            from preprocessor.reading.user_lexicons import read_lexicons

            options = options._replace(entries=read_lexicons(lexicons, compiled["settings"]))
        self.options = options
        self.engine = Engine(compiled, options)
        self._keep = [re.compile(*pattern) for pattern in options.keep]
        self._other_engines: Memo[str, Engine] = Memo(self._engine_for)
        self.is_plain = options.markup == "plain" and not (options.unwrap or options.keep or options.say_punctuation)

    def __reduce__(self) -> tuple[Callable[[str], "Pipeline"], tuple[str]]:
        from preprocessor.portable import pack, unpack

        return unpack, (pack(self.options),)

    def expand(self, text: str) -> str:
        if type(text) is not str:
            text = require_text(text)
        if self.is_plain:
            text = clean(text)
            readings = self.engine.readings(text)
            return spoken_text(text, readings) if readings else text
        source = self.read(text)
        if self.options.say_punctuation:
            return self.analysis(source).spoken()
        return spoken_text(source.text, self._readings(source, self.engine.learn(source.text), 0))

    def analyze(self, text: str) -> Document:
        analysis = self.analysis(self.read(require_text(text)))
        return Document(analysis.spoken(), list(analysis.sentences()))

    def read(self, text: str) -> Source:
        source = Source(text)
        if self.options.markup == "ssml":
            from preprocessor.reading.ssml import read_ssml

            read_ssml(source)
        if self._keep:
            source.keep(self._keep)
        if self.options.markup == "markdown":
            from preprocessor.reading.markdown import read_markdown

            read_markdown(source, keeps_lines=self.options.unwrap)
        if self.options.unwrap and self.options.markup != "ssml":
            source.edit(unwrapping_edits(source.text, self.engine.speaker.words.of))
        return source.clean()

    def analysis(self, source: Source, start: int = 0, earlier: Learned | None = None) -> Analysis:
        learned = self.engine.learn(source.text[start:], earlier)
        readings = self._readings(source, learned, start)
        return Analysis(self.engine, source, readings, learned, self.options.say_punctuation, start)

    def _readings(self, source: Source, learned: Learned, start: int) -> list[Reading]:
        if source.directions:
            return directed_readings(source, self.engine, self._other_engines, learned, start)
        return self.engine.readings(source.text, learned, start)

    def _engine_for(self, lang: str) -> Engine:
        """For a passage in another language. One that is unknown is read as its surroundings are."""
        if language_name(lang) == self.options.lang:
            return self.engine
        try:
            layers = find_layers(lang, self.options.languages)
        except OptionError:
            return self.engine
        if layers[-1].name != language_name(lang):  # all unknown regions share their language's engine
            return self._other_engines[layers[-1].name]
        return Engine(load_compiled(layers), self.options)


def require_text(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"the text must be a str, not {type(text).__name__}")
    return "".join(text)
