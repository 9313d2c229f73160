"""`ttsprep new LANG DIR`."""

from preprocessor.authoring.scaffolding import has_number_words, write_language
from preprocessor.cli.arguments import new_parser, warn
from preprocessor.languages.compiling import CASES_FILE, lacking_numbers
from preprocessor.languages.locating import language_name
from preprocessor.options import checked_options
from preprocessor.pipeline import Pipeline

EXAMPLES = "  ttsprep new sv mine\n  echo '5 km' | ttsprep -l sv --languages mine"
# One for each class that the new grammar changes.
FIRST_CASES = ("21", "5 km", "12 %", "3 €", "2025-03-21", "21/3/2025", "3/21/2025")


def run(argv: list[str]) -> int:
    parser = new_parser("new", "Write the first files of a language, or of an extension to one.", EXAMPLES)
    parser.add_argument("lang", metavar="LANG", help="its code, such as sv")
    parser.add_argument("folder", metavar="DIR", help="gets grammars/LANG.lark and lexicons/LANG/")
    arguments = parser.parse_args(argv)
    name = language_name(arguments.lang)
    paths = write_language(name, arguments.folder)
    print(*paths, sep="\n")
    if any(path.endswith("numbers.rules") for path in paths):
        if not has_number_words(name):
            warn(f"{name} cannot speak yet: {lacking_numbers(name)}")
            return 1
        _add_cases(
            Pipeline(checked_options(name, languages=arguments.folder)),
            next(p for p in paths if p.endswith(CASES_FILE)),
        )
    return 0


def _add_cases(pipeline: Pipeline, path: str) -> None:
    month = pipeline.engine.lexicon.with_value("MONTH_NAME", 3)
    written = [*FIRST_CASES, *([f"21 {month.form(frozenset())} 2025"] if month else [])]
    with open(path, "a", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{case}\t{pipeline.expand(case)}\n" for case in written)
