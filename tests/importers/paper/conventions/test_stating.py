"""Conventions as a model and a profile state them. The entries are model-written."""

import json

from tests.marked_entries import BEFORE, labels_file


def test_a_model_tells_and_keeps_the_conventions(lemmary, file, tmp_path):
    profile = file('extends = "general"\n[conventions]\nyears = []', "book.toml")
    labels, model = file(labels_file(*BEFORE), "a.labels"), tmp_path / "model"
    assert "A source stands before its quotation." in lemmary("learn", labels, "-o", model, "--profile", profile).err
    assert json.loads(model.read_text())["learned"]["source_side"] == "before"
    assert '"year":' in lemmary("convert", labels, "--to", "jsonl").out
    assert '"year":' not in lemmary("convert", labels, "--model", model, "--to", "jsonl").out


def test_a_wrong_convention_is_named(lemmary, file):
    profile = file('extends = "general"\n[conventions]\nsource_side = "left"', "book.toml")
    result = lemmary("convert", file(labels_file(*BEFORE), "a.labels"), "--profile", profile, "--to", "jsonl")
    assert result.status == 1 and 'key "conventions.source_side"' in result.err and "'before'" in result.err
