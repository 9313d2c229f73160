"""A small bidirectional LSTM that sees the whole word, which an n-gram cannot, and rates each letter's sounds."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from preprocessor.pronouncing.g2p.arrays import Floats, Ints

Weights = dict[str, Floats]
_WINDOW = 3  # letters that enter at each step
_EMBEDDING = 24
_DIRECTIONS = {"forward": 1, "backward": -1}


def shapes(letters: int, classes: int, width: int) -> dict[str, tuple[int, ...]]:
    found: dict[str, tuple[int, ...]] = {"letters": (letters + 1, _EMBEDDING)}
    for name in _DIRECTIONS:
        found |= {f"{name}_input": (4, _WINDOW * _EMBEDDING + 1, width), f"{name}_state": (4, width, width)}
    return found | {"hidden": (2 * width, 2 * width), "output": (2 * width, classes), "bias": (classes,)}


def log_probabilities(weights: Weights, letters: Ints) -> Floats:
    """By letter, word and class, for letters (numbered from 1) by place and word."""
    return run(weights, letters, 1.0)[0].reshape(*letters.shape, -1)


def run(weights: Weights, letters: Ints, dropout: Floats | float) -> tuple[Floats, Callable[[Floats], Weights]]:
    """The log probabilities, and a function from the gradient at the logits to that of each weight."""
    length, count = letters.shape
    padded = np.zeros((length + _WINDOW - 1, count), np.int64)
    padded[_WINDOW // 2 : _WINDOW // 2 + length] = letters
    windows = np.stack([padded[start : start + length] for start in range(_WINDOW)], axis=2)
    inputs = np.ones((length, count, _WINDOW * _EMBEDDING + 1), np.float32)  # the last one is for the bias
    inputs[..., :-1] = weights["letters"][windows].reshape(length, count, -1)
    passes = {name: _lstm(weights, name, inputs[::way]) for name, way in _DIRECTIONS.items()}
    states = np.concatenate([passes[name].states[1:][::way] for name, way in _DIRECTIONS.items()], axis=2)
    states = states.reshape(length * count, -1) * dropout
    hidden = np.maximum(states @ weights["hidden"], 0)
    logits = hidden @ weights["output"] + weights["bias"]
    logits -= logits.max(axis=1, keepdims=True)
    np.maximum(logits, -30, out=logits)  # denormal numbers are slow
    logits -= np.log(np.exp(logits).sum(axis=1, keepdims=True))

    def gradients(at_logits: Floats) -> Weights:
        at_hidden = (at_logits @ weights["output"].T) * (hidden > 0)
        found = {"output": hidden.T @ at_logits, "bias": at_logits.sum(axis=0), "hidden": states.T @ at_hidden}
        at_states = ((at_hidden @ weights["hidden"].T) * dropout).reshape(length, count, 2, -1)
        at_inputs = np.zeros_like(inputs)
        for side, (name, way) in enumerate(_DIRECTIONS.items()):
            at_inputs[::way] += _lstm_gradients(weights, name, passes[name], at_states[::way, :, side], found)
        cells = (windows[..., None] * _EMBEDDING + np.arange(_EMBEDDING)).ravel()
        sums = np.bincount(cells, at_inputs[..., :-1].ravel(), weights["letters"].size)
        return found | {"letters": sums.reshape(-1, _EMBEDDING).astype(np.float32)}

    return logits, gradients


class _Pass(NamedTuple):
    inputs: Floats
    gates: Floats  # input, forget, output and candidate
    cells: Floats
    squashed: Floats
    states: Floats


def _lstm(weights: Weights, name: str, inputs: Floats) -> _Pass:
    length, count, _ = inputs.shape
    recurrent = weights[f"{name}_state"]
    flat = inputs.reshape(length * count, -1)
    gates = (flat @ weights[f"{name}_input"]).reshape(4, length, count, -1)
    cells, squashed, states = np.zeros((3, length + 1, count, recurrent.shape[1]), np.float32)
    for step in range(length):
        now = gates[:, step]
        if step:
            now += states[step] @ recurrent
        np.tanh(now, out=now)
        now[:3] += 1  # a sigmoid, by way of the faster tanh
        now[:3] *= 0.5
        np.add(now[1] * cells[step], now[0] * now[3], out=cells[step + 1])
        np.multiply(np.tanh(cells[step + 1], out=squashed[step]), now[2], out=states[step + 1])
    return _Pass(flat, gates, cells, squashed, states)


def _lstm_gradients(weights: Weights, name: str, done: _Pass, at_states: Floats, found: Weights) -> Floats:
    """Adds those of the weights to `found`, and returns that of the inputs."""
    length, count, width = at_states.shape
    recurrent = np.ascontiguousarray(weights[f"{name}_state"].transpose(0, 2, 1))
    at_gates = 1 - done.gates
    at_gates[:3] *= done.gates[:3]
    at_gates[:3] *= 2
    at_gates[3] *= 1 + done.gates[3]
    at_state: Floats = np.zeros((count, width), np.float32)
    at_cell = np.zeros_like(at_state)
    for step in reversed(range(length)):
        now, at_now, squashed = done.gates[:, step], at_gates[:, step], done.squashed[step]
        at_state += at_states[step]
        at_cell += at_state * now[2] * (1 - squashed * squashed)
        at_now[0] *= at_cell * now[3]
        at_now[1] *= at_cell * done.cells[step]
        at_now[2] *= at_state * squashed
        at_now[3] *= at_cell * now[0]
        at_cell *= now[1]
        if step:
            at_state = (at_now @ recurrent).sum(axis=0)
    flat = at_gates.reshape(4, length * count, width)
    found[f"{name}_input"] = done.inputs.T @ flat
    found[f"{name}_state"] = done.states[:-1].reshape(-1, width).T @ flat
    at_inputs: Floats = (flat @ weights[f"{name}_input"].transpose(0, 2, 1)).sum(axis=0)
    return at_inputs.reshape(length, count, -1)
