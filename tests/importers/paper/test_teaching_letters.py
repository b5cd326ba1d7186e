"""Learning a book's letters and type from transcripts. The pages are model-written."""

import json

import numpy as np
import pytest

from importers.paper.pages.scans.letters.mixing import learned_shares
from importers.paper.pages.scans.letters.network import Network
from importers.paper.pages.scans.letters.reader import Reader, Sample, run
from importers.paper.pages.scans.teaching import training
from importers.paper.pages.scans.teaching.ctc import aligned
from importers.paper.pages.scans.teaching.matching import matches
from tests.typesetting import LINES, needs_tesseract, page_of, with_new_letters

PAGE = with_new_letters(LINES)
UNSEEN = with_new_letters(
    [
        line
        for word in ("arbor", "carter", "larder", "marrow")
        for line in (f"<b>{word}</b> <i>noun</i> a place in the shade", "of the house or the garden.")
    ]
)


@pytest.fixture
def page(tmp_path, file):
    def write(lines=PAGE, transcript=None, name="page-1"):
        page_of(lines).save(tmp_path / f"{name}.png")
        file("\n".join(lines) if transcript is None else transcript, f"{name}.txt")
        return tmp_path / f"{name}.png"

    return write


@pytest.fixture
def learn(lemmary, tmp_path):
    return lambda *files: lemmary("learn", *files, "-o", tmp_path / "book.model", "--ocr-language", "eng")


@needs_tesseract
@pytest.mark.slow
def test_new_letters_are_read_in_words_that_the_transcripts_lack(lemmary, learn, page, tmp_path):
    unseen = page(UNSEEN, name="page-9")
    assert "ŋ" not in lemmary("convert", unseen, "--to", "transcript", "--ocr-language", "eng").out

    status, _, err = learn(page(), page(PAGE[2:] + PAGE[:2], name="page-2"))
    assert status == 0 and "New letters: ŋ ɔ" in err
    assert (
        lemmary("convert", unseen, "--to", "transcript", "--model", tmp_path / "book.model").out.splitlines() == UNSEEN
    )


@needs_tesseract
def test_networks_that_do_not_win_are_left_out_and_the_transcripts_type_is_followed(
    lemmary, learn, page, file, tmp_path, monkeypatch
):
    monkeypatch.setattr(training, "STEPS", 8)
    plain = [line.replace("<b>", "").replace("</b>", "") for line in LINES]
    habit = "\r\n\r\n".join(line.replace("i>", "b>") for line in reversed(plain)).encode("utf-16")
    labels = file(json.dumps({"text": "kij a stick", "label": [[0, 3, "headword"], [4, 11, "definition"]]}), "a.labels")
    status, _, err = learn(page(plain, habit), labels, tmp_path / "page-1.txt")
    model = json.loads((tmp_path / "book.model").read_text())
    assert status == 0 and "Teaching did not help" in err and "Entries learned from: 1" in err
    assert (model["version"], model["lettering"]["networks"], len(model["examples"])) == (2, [], 1)

    read = lemmary("convert", tmp_path / "page-1.png", "--to", "transcript", "--model", tmp_path / "book.model").out
    assert read.splitlines()[0] == "abide <b>verb</b> to wait for the coming of one"


@needs_tesseract
@pytest.mark.parametrize(
    ("transcript", "message"),
    [
        ("\n", "page-1.txt: the transcript is empty"),
        ("\n".join(["Quite unlike anything printed here."] * 12), "page-1.png, page 1: only 0% of the transcript"),
        ("\n".join(LINES[:4]), "Only 4 corrected lines"),
        ("\n".join(LINES) + "\fmore", "page-1.txt: the pages in it are 2, and those of page-1.png are 1"),
    ],
    ids=["empty", "another page's", "too short", "too many pages"],
)
def test_a_wrong_transcript_is_named_and_leaves_no_model(learn, page, tmp_path, transcript, message):
    status, _, err = learn(page(LINES, transcript))
    assert (status, (tmp_path / "book.model").exists()) == (1, False)
    assert message in err


def test_a_missing_transcript_is_named_with_the_command_that_begins_one(learn, page, tmp_path):
    image = page()
    (tmp_path / "page-1.txt").unlink()
    assert "lemmary convert page-1.png --to transcript -o page-1.txt" in learn(image).err


@pytest.mark.parametrize("matrix", [{"rows": 3, "values": "AAAA"}, {"rows": 1, "values": "AAA="}])
def test_a_model_whose_numbers_do_not_fit_is_refused(lemmary, page, file, matrix):
    network = {"height": 36, "convolution": matrix, "lstms": [matrix], "backward": [False], "output": matrix}
    lettering = {"languages": ["eng"], "from_the_right": False, "words": [], "faces": {}, "networks": [network]}
    model = {"format": "lemmary-parser", "version": 2, "language": "und", "examples": [], "lettering": lettering}
    status, _, err = lemmary("convert", page(), "--model", file(json.dumps(model), "book.model"))
    assert status == 1 and "book.model: this is not a model, or it is damaged" in err


def test_strips_find_their_words_in_any_order_and_a_speck_finds_none():
    lines = ["ABA 14 ABO", "akɔɔtee small crab, said to lie", "in wait to pinch people"]
    found = matches(["in wait to pineh people", "~", "ABO", "akootee small crab, said to lie"], lines)
    assert [(each.strip, lines[each.line][each.start : each.end]) for each in found] == [
        (0, lines[2]),
        (2, "ABO"),
        (3, lines[1]),
    ]


def test_a_letter_is_shared_among_the_paths_that_give_it():
    """Of two steps with a chance of 0.6 for the letter, its paths are aa, a- and -a: 0.36, 0.24 and 0.24."""
    chances = np.array([[0.4, 0.6], [0.4, 0.6]], np.float32)[:, :, None]
    assert aligned(chances, [2], [[1]]).shares[0, 0] == pytest.approx([0.24 / 0.84, 0.6 / 0.84, 0], abs=1e-5)


def test_the_gradient_is_that_of_the_loss_for_two_networks_of_unlike_heights():
    random = np.random.default_rng(0)

    def weights(*shape):
        return random.normal(0, 0.4, shape).astype(np.float32)

    networks = [
        Network(
            height,
            weights(4, 10),
            [weights(12, 8), weights(12, 7), weights(12, 7)],
            [False, True, False],
            weights(4, 4),
        )
        for height in (9, 12)
    ]
    reader = Reader(networks, ["", "a", "b"], {}, is_taught=True)
    samples = [Sample(random.integers(0, 255, (60, width), np.uint8), [output]) for width, output in ((75, 1), (50, 2))]

    def loss():
        """One letter's paths are blanks, the letter once or more, and blanks."""
        outputs, _ = run(reader, [sample.strip for sample in samples])
        chances, total = (learned_shares(outputs) * outputs.letters).sum(0).astype(float), 0
        for line, sample in enumerate(samples):
            own = chances[: reader.steps_in(sample.strip), :, line]
            spans = ((start, end) for start in range(len(own)) for end in range(start + 1, len(own) + 1))
            total -= np.log(
                sum(own[:a, 0].prod() * own[a:b, sample.outputs[0]].prod() * own[b:, 0].prod() for a, b in spans)
            )
        return total

    matrices = [matrix for network in networks for matrix in (*network.lstms, network.output)]
    for matrix, slope in zip(matrices, training.gradient(reader, samples), strict=True):
        way = 0.01 * slope / np.linalg.norm(slope)
        matrix += way
        up = loss()
        matrix -= 2 * way
        assert (up - loss()) / 2 == pytest.approx(np.vdot(slope, way), rel=0.02)
        matrix += way
