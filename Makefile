# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-integrations

run: .venv/base
	$(BIN)/ttsprep -l ro examples/stiri.txt
	$(BIN)/ttsprep examples/news.txt

test: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -q

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@

# The examples for pipecat, livekit-agents and datasets, against those packages: a large download.
test-integrations: .venv/dev
	$(BIN)/python -m pip install --quiet pipecat-ai livekit-agents datasets
	$(BIN)/pytest -q tests/test_integrations.py
