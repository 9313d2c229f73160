"""Training the network, with Adam."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from preprocessor.pronouncing.g2p import network
from preprocessor.pronouncing.g2p.arrays import Floats, batches
from preprocessor.pronouncing.g2p.network import Weights

_WIDTH = 96
_BATCH = 64
_FEWEST_STEPS = 200  # or a tiny dictionary leaves the network guessing
_WARM_UP = 0.03  # as a share of the steps


class _Schedule(NamedTuple):
    most_words: float
    epochs: int
    rate: float
    dropout: float


_SCHEDULES = (_Schedule(20_000, 4, 0.012, 0.25), _Schedule(150_000, 3, 0.006, 0.1), _Schedule(np.inf, 2, 0.006, 0.1))


def fit(
    words: Sequence[Sequence[int]],
    labels: Sequence[Sequence[int]],
    classes: int,
    epochs: int | None,
    advance: Callable[[float], object],
) -> Weights:
    """Seeded, so that one dictionary gives one model."""
    schedule = next(schedule for schedule in _SCHEDULES if len(words) <= schedule.most_words)
    epochs = epochs or max(schedule.epochs, _FEWEST_STEPS // len(batches(map(len, words), _BATCH)))
    random = np.random.default_rng(0)
    weights = {
        name: (random.standard_normal(shape) * _spread(name, shape)).astype(np.float32)
        for name, shape in network.shapes(max(map(max, words)), classes, _WIDTH).items()
    }
    optimiser = _Adam(weights)
    draws = random.random((_BATCH * (1 + max(map(len, words))), 2 * _WIDTH))
    masks = ((draws > schedule.dropout) / (1 - schedule.dropout)).astype(np.float32)
    usual_size = _BATCH * sum(map(len, words)) / len(words)
    for epoch in range(epochs):
        order = random.permutation(len(words)).tolist()
        groups = batches((len(words[index]) for index in order), _BATCH)
        for step, number in enumerate(random.permutation(len(groups))):
            batch = [order[place] for place in groups[number]]
            wanted = np.array([labels[index] for index in batch]).T.ravel()
            dropout = masks[random.integers(len(masks) - len(wanted)) :][: len(wanted)]
            logs, gradients = network.run(weights, np.array([words[index] for index in batch]).T, dropout)
            errors = np.exp(logs)
            errors[np.arange(len(wanted)), wanted] -= 1
            errors /= usual_size
            done = (epoch + (step + 0.5) / len(groups)) / epochs
            optimiser.step(gradients(errors), schedule.rate * min(done / _WARM_UP, 1 - done))
            advance(1 / epochs / len(groups))
    return {name: _rounded(values) for name, values in weights.items()}


def _spread(name: str, shape: tuple[int, ...]) -> float:
    return 1 if name == "letters" else 0 if len(shape) == 1 else 0.6 / shape[-2] ** 0.5


def _rounded(values: Floats) -> Floats:
    """To the precision of the model file."""
    return values.astype(np.float16).astype(np.float32)


class _Adam:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(values) for name, values in weights.items()}
        self._squares = {name: np.zeros_like(values) for name, values in weights.items()}
        self._steps = 0

    def step(self, gradients: Weights, rate: float) -> None:
        self._steps += 1
        rate *= 0.1 / (1 - 0.9**self._steps) * ((1 - 0.99**self._steps) / 0.01) ** 0.5
        for name, gradient in gradients.items():
            mean, square = self._means[name], self._squares[name]
            gradient += 1e-12  # or the averages of an idle weight decay into slow denormal numbers
            mean *= 0.9
            mean += gradient
            square *= 0.99
            square += np.square(gradient, out=gradient)
            np.sqrt(square, out=gradient)
            gradient += 1e-7
            np.divide(mean, gradient, out=gradient)
            gradient *= rate
            self._weights[name] -= gradient
