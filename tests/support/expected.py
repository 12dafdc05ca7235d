"""The supplied answers in data/expected.json, and the sample inputs."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"

_ANSWERS = json.loads((ROOT / "tests/data/expected.json").read_text(encoding="utf-8"))["answers"]
_SAMPLE_NAMES = {"coursework_example.csv": "coursework.csv", "lab_example.csv": "lab.csv"}


def expected_cases(work):
    """A pytest case for each supplied command of the work: its words, and its answers."""
    return [
        pytest.param([_word(word) for word in line.split()], answers, id=line)
        for line, answers in _ANSWERS.items()
        if line.split()[0] == work
    ]


def answers_of(command_line):
    return _ANSWERS[command_line]


def _word(word):
    return SAMPLES / _SAMPLE_NAMES[word] if word in _SAMPLE_NAMES else word


def approximately(answers, rel=1e-6, tiny=0):
    """Answers to compare with: numbers within `rel`, anything else exactly."""
    return {
        key: pytest.approx(value, rel=rel, abs=tiny) if isinstance(value, float) else value
        for key, value in answers.items()
    }
