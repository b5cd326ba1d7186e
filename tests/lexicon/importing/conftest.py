import pytest


@pytest.fixture
def load(lemmary, file):
    def run(content, *options, name="words.csv"):
        result = lemmary("import", file(content, name), "--dictionary", "d", "--publish", *options)
        assert result.status == 0, result.err
        return result

    return run
