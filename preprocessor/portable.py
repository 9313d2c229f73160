"""A configuration as one string that another process or machine can load, with the users' files inside it."""

import json
import os
import shutil
import tempfile
from functools import lru_cache
from hashlib import blake2b

from preprocessor.languages.cache import private_folder
from preprocessor.languages.locating import find_layers
from preprocessor.options import Options
from preprocessor.pipeline import Pipeline


def pack(options: Options) -> str:
    """Equal configurations give equal strings, wherever their files are."""
    layers = find_layers(options.lang, options.languages)
    folders = []
    for root in options.languages:
        files = {}
        for path in (path for layer in layers if layer.root == root for path in layer.files()):
            with open(path, encoding="latin-1", newline="") as file:  # any bytes, unchanged
                files[os.path.relpath(path, root).replace(os.sep, "/")] = file.read()
        folders.append(files)
    return json.dumps({**options._asdict(), "languages": folders}, sort_keys=True)


@lru_cache(maxsize=4)  # a worker is sent the same configuration with every task
def unpack(packed: str) -> Pipeline:
    fields = json.loads(packed)
    return Pipeline(Options(**{**fields, "languages": [_folder_with(files) for files in fields["languages"]]}))


def _folder_with(files: dict[str, str]) -> str:
    parent = private_folder() or tempfile.mkdtemp(prefix="ttsprep-")
    folder = os.path.join(parent, "languages-" + blake2b(json.dumps(files).encode(), digest_size=16).hexdigest())
    if not all(os.path.exists(os.path.join(folder, name)) for name in ["lexicons", *files]):
        unfinished = tempfile.mkdtemp(dir=parent)
        os.makedirs(os.path.join(folder, "lexicons"), exist_ok=True)
        for name, content in files.items():
            draft, path = os.path.join(unfinished, "draft"), os.path.join(folder, name)
            with open(draft, "w", encoding="latin-1", newline="") as file:
                file.write(content)
            os.makedirs(os.path.dirname(path), exist_ok=True)
            os.replace(draft, path)  # other workers may be writing the same files
        shutil.rmtree(unfinished)
    return folder
