PYTHON ?= python3
VENV ?= .venv
TESTS ?= -n 2 --dist loadfile
BIN = $(VENV)/bin
# Empty where there is no Node: the tests then skip the accessibility check.
NODE_TOOLS = $(if $(shell command -v npm),node_modules/.package-lock.json)

.PHONY: run test check test-lowest

run: $(VENV)/.run
	$(BIN)/stripes app

test: $(VENV)/.dev $(NODE_TOOLS)
	$(BIN)/pytest $(TESTS)

check: $(VENV)/.dev node_modules/.package-lock.json
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy
	npm run --silent check

# The tests again, on the oldest versions that requirements.txt allows.
test-lowest: $(VENV)/.dev $(NODE_TOOLS)
	$(BIN)/uv venv --clear --python $(BIN)/python build/lowest
	$(BIN)/uv pip compile -q --python build/lowest --resolution lowest-direct --no-deps \
		requirements.txt > build/lowest/pins.txt
	$(BIN)/uv pip install --python build/lowest -c build/lowest/pins.txt -e ".[dev]"
	build/lowest/bin/pytest $(TESTS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else \
		"Stripes needs Python 3.11 or newer: name one, as in make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -e .
	touch $@

$(VENV)/.dev: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -e ".[dev]"
	touch $@ $(VENV)/.run

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund
