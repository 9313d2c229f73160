"""Print each expression with its offsets, as a reader app needs them to highlight what is being said."""

from preprocessor import analyze

text = "Take **2 tablets** at 8:30 a.m. They cost $4.50."

for sentence in analyze(text, markup="markdown").sentences:
    print(sentence.spoken)
    for token in sentence.tokens:
        if token.spoken != token.text:
            print(f"  {token.start}-{token.end} {token.kind}: {text[token.start : token.end]} -> {token.spoken}")
