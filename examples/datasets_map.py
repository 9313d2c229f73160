"""Add a normalized column to a Hugging Face dataset, on two processes.

A Preprocessor pickles to the same bytes every time, so `datasets` can reuse its cached result.
"""

from datasets import Dataset

from preprocessor import Preprocessor


def normalize(row: dict[str, str], preprocessor: Preprocessor) -> dict[str, str]:
    return {"normalized_text": preprocessor.expand(row["text"])}


if __name__ == "__main__":
    dataset = Dataset.from_dict({"text": ["It is 5 km away.", "Tickets cost $12.50."]})
    dataset = dataset.map(normalize, fn_kwargs={"preprocessor": Preprocessor("en")}, num_proc=2)
    print(*dataset["normalized_text"], sep="\n")
