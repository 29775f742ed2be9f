PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test check bench fuzz soak messages

run: $(VENV)/.photos
	$(BIN)/riskbot run

test: $(VENV)/.dev
	$(BIN)/pytest -q -n auto --dist worksteal

check: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.bench
	$(BIN)/python -m tests.bench $(ONLY)

fuzz: $(VENV)/.dev
	$(INSTALL) --constraint requirements.txt --constraint requirements-dev.txt --editable '.[fuzz]'
	for target in $(or $(ONLY),typed tables statements); do $(BIN)/python -m tests.fuzz $$target $(FUZZ_SECONDS) || exit 1; done
	$(BIN)/pytest -q tests/fuzz

soak: $(VENV)/.dev
	$(BIN)/python -m tests.soak polling

messages: $(VENV)/.runtime
	$(BIN)/python -m bot.text.extraction

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "riskbot needs Python 3.11 or newer: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runtime: pyproject.toml requirements.txt | $(BIN)/python
	$(INSTALL) --constraint requirements.txt --editable .
	@touch $@

# Some platforms have no wheels for these. The bot runs without them, and then declines pictures.
$(VENV)/.photos: $(VENV)/.runtime
	$(INSTALL) --constraint requirements.txt --only-binary onnxruntime,opencv-python-headless --editable '.[photos]' \
		|| echo "Going on without the photos extra, so screenshots will not be read. To try again: rm $@"
	@touch $@

$(VENV)/.dev: pyproject.toml requirements.txt requirements-dev.txt | $(BIN)/python
	$(INSTALL) --constraint requirements.txt --constraint requirements-dev.txt --editable '.[postgres,photos,dev]'
	@touch $@ $(VENV)/.runtime $(VENV)/.photos

$(VENV)/.bench: $(VENV)/.dev
	$(INSTALL) --constraint requirements.txt --constraint requirements-dev.txt --editable '.[bench]'
	@touch $@
