"""`ttsprep explain TEXT`."""

from preprocessor.authoring.explaining import explain
from preprocessor.cli.arguments import add_options, new_parser, pipeline_for


def run(argv: list[str]) -> int:
    description = "Show the groups, terminals, candidate parses, record and words of each expression."
    parser = new_parser("explain", description, "  ttsprep explain 'It is 3/4 full'\n  ttsprep explain -l ro '20 km'")
    parser.add_argument("text", nargs="+", metavar="TEXT")
    add_options(parser)
    arguments = parser.parse_intermixed_args(argv)
    pipeline = pipeline_for(arguments)
    print(*explain(pipeline.engine, pipeline.read(" ".join(arguments.text)).text), sep="\n")
    return 0
