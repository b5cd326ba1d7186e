"""The faces of a page with no transcript: its words fall into two groups by weight, and two by slant, or do not."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lsqr
from scipy.special import expit

from importers.paper.pages.scans.faces.measures import SLANTS, Measures, Table
from language.learning.logistic import columns_of, matrix_of

# The logarithm of how much wider a bold stroke is: at the least, and as a rule.
LEAST_BOLD, USUAL_BOLD = 0.17, 0.25
# The logarithm of how much sharper a word's profile is aslant than upright. Roman is near -0.6 and italic near 0.2.
LEAST_ITALIC = -0.16
# How much more an upright word seems to lean if it is one letter, and if all its letters have slanting strokes.
LONE_LETTER, DIAGONAL = 0.15, 0.35
# The log-odds that a word has the face of the one before it.
STAYING = 1.5
# No one word's ink is surer evidence, in log-odds.
SUREST = 7
ROUNDS = 4


class Evidence(NamedTuple):
    """`offsets` are about 0 for a word in the usual face and 1 for the other. `odds` are logarithms, for the other."""

    offsets: Table
    odds: Table


def of_bold(measures: Measures) -> Evidence:
    """Fit a mixture of two by expectation and maximisation. What a word's letters explain is taken out."""
    values, counts = measures.weights[:, :4].mean(1), np.minimum(measures.lengths, 8)
    if not counts.any():
        return Evidence(counts, counts - SUREST)
    names: dict[str, int] = {}
    letters = matrix_of((columns_of(text, names) for text in measures.texts), names)
    letters = sparse.diags_array(1 / letters.sum(1)) @ letters
    noise = (counts + 4) / (counts + 1)

    level = np.quantile(values, 0.3, weights=counts, method="inverted_cdf")
    shares = (values - level > 0.6 * USUAL_BOLD) * 1.0
    for _ in range(ROUNDS):
        plain = np.sqrt(counts * (1 - shares) + 1e-9)
        offsets = values - np.average(values, weights=plain**2)
        offsets -= letters @ lsqr(sparse.diags_array(plain) @ letters, plain * offsets, damp=2, iter_lim=30)[0]
        step = max(np.average(offsets, weights=counts * shares + 1e-9), LEAST_BOLD)
        spread = np.average((offsets - step * shares) ** 2 / noise, weights=counts > 0) + 1e-4
        evidence = np.clip(step * (offsets - step / 2) / (1.5 * spread * noise), -SUREST, SUREST) - 1
        odds = _in_a_chain(evidence * (counts > 0))
        shares = expit(odds)
    return Evidence(offsets / USUAL_BOLD, odds)


def of_italic(measures: Measures) -> Evidence:
    """Where all the words of a script lean, as in old Greek type, that is its usual face."""
    is_aslant = np.array(SLANTS) >= 0.2
    leaning = measures.sharpness[:, is_aslant].max(1) - measures.sharpness[:, ~is_aslant].max(1) - LEAST_ITALIC
    leaning -= [_of_letters(text) for text in measures.texts]
    evidence = np.clip(30 * leaning, -SUREST, SUREST) * (measures.lengths > 0)
    scripts = np.array(measures.scripts)
    for script in set(measures.scripts) - {"", "Latn", "Cyrl"}:
        if np.mean(leaning[scripts == script] > 0) > 0.5 or script != "Grek":
            evidence[scripts == script] = -2
    return Evidence(np.clip(2.5 * leaning, -1, 1) / 2 + 0.5, _in_a_chain(evidence))


def _of_letters(text: str) -> float:
    letters = [letter for letter in text if letter.isalpha()]
    if len(letters) < 2:
        return LONE_LETTER if len(text) == 1 else 0
    return DIAGONAL * sum(letter in "vwxyzAVWXYZ" for letter in letters) / len(letters)


def _in_a_chain(evidence: Table) -> Table:
    """Give each word's log-odds, with what its neighbours show."""

    def passed_on(values: Table) -> Table:
        messages = np.zeros(len(values))
        for place in range(1, len(values)):
            total = values[place - 1] + messages[place - 1]
            messages[place] = np.logaddexp(total + STAYING, 0) - np.logaddexp(total, STAYING)
        return messages

    return evidence + passed_on(evidence) + passed_on(evidence[::-1])[::-1]
