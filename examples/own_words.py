"""Add your own abbreviations and units."""

from pathlib import Path

from preprocessor import Preprocessor

preprocessor = Preprocessor("en", lexicons=[Path(__file__).with_name("words.csv"), {"nginx": "engine X"}])
print(preprocessor.expand("Our SQL server answers 250 rps behind nginx."))
