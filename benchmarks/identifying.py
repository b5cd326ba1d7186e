"""Language identification, its calibration, and languages that are left out: `identifying TRAIN.tsv TEST.tsv`."""

import sys
import time
from pathlib import Path

import numpy as np

from language.identifying import Identifier, learn, read_examples

LEFT_OUT, COSTS = 3, (0.05, 0.1, 0.2, 0.3)


def main(*paths: str) -> None:
    train, test = (read_examples(Path(path)) for path in paths)
    gold, texts, start = np.array([label for label, _ in test]), [text for _, text in test], time.process_time()
    model = learn(train)
    seconds, answers = time.process_time() - start, list(Identifier(model).answers(texts))
    right, confidence = gold == [each.label for each in answers], np.array([each.confidence for each in answers])
    error = sum(abs((right - confidence)[(confidence * 9.99).astype(int) == tenth].sum()) for tenth in range(10)) / len(
        gold
    )
    print(f"right {right.mean():.1%}, calibration error {error:.1%}, learned in {seconds:.0f} s", flush=True)

    curves = []
    for label in model.labels[:: len(model.labels) // LEFT_OUT][:LEFT_OUT]:
        answers = list(Identifier(learn([each for each in train if each[0] != label])).answers(texts))
        right, familiarity = gold == [each.label for each in answers], np.array([each.familiarity for each in answers])
        unknown = ~np.array([each.is_known for each in answers])
        curve = [(familiarity[gold == label] < np.quantile(familiarity[right], cost)).mean() for cost in COSTS]
        curves.append([unknown[gold == label].mean(), unknown[right].mean(), *curve])
    caught, lost, *curve = np.mean(curves, 0)
    print(f"left out: {caught:.0%} unknown at a cost of {lost:.1%};", *map("{:.0%} at {:.0%}".format, curve, COSTS))


if __name__ == "__main__":
    main(*sys.argv[1:])
