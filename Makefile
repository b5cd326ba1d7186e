PYTHON ?= python3
PORT ?= 8000
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint messages pins

demo: .venv/installed
	LEMMARY_HOME="$${LEMMARY_HOME:-.demo}" $(BIN)/lemmary demo --port $(PORT)

# Many tests start processes, each of which would compile the code anew where Python is told to write no bytecode.
test: .venv/installed-test
	$(BIN)/python -m compileall -q lemmary importers exporters corpus lexicon language
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal -m "not slow" $(TESTS)

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	LEMMARY_HOME=.venv/home $(BIN)/mypy
	$(BIN)/lint-imports

# Gather the site's texts for translation, and compile what is translated. It needs GNU gettext.
messages: .venv/installed
	LEMMARY_HOME=.venv/home $(BIN)/python manage.py makemessages --locale pl --no-location --no-obsolete --no-wrap
	LEMMARY_HOME=.venv/home $(BIN)/python manage.py compilemessages --ignore .venv

# Pin the newest versions that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --editable ".[all,test,lint]"
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[words]"
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[all,$*]"
	touch $@
