PYTHON ?= python3
BIN := .venv/bin
INSTALL ?= $(BIN)/pip install
QUICK := -n auto -m "not slow and not long"

.PHONY: run test test-long quick test-floors docs bench

run: .venv/installed
	$(BIN)/crn-adm compile models/kpr5.yaml
	$(BIN)/crn-adm simulate

test: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python -m compileall -q crn_adm  # once, for the many tests that start the command
	$(BIN)/pytest -n auto -m "not long"

test-long: .venv/installed-dev
	$(BIN)/pytest -n auto -m long

quick: .venv/installed-dev
	$(BIN)/pytest $(QUICK)

# The quick tests, with each dependency at the lowest version that setup.cfg allows.
test-floors: .venv-floors/installed
	.venv-floors/bin/pytest $(QUICK)

# The manual, as build/site/index.html. `make test` builds it too, without running the notebook.
docs: .venv/installed-docs
	RUN_NOTEBOOKS=true $(BIN)/mkdocs build

bench: .venv/installed-bench
	$(BIN)/python benchmarks/engines.py

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: setup.cfg | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/installed-%: setup.cfg | $(BIN)/pip
	$(INSTALL) --quiet --editable '.[$*]'
	@touch $@

.venv-floors/installed: setup.cfg
	$(PYTHON) -m venv --clear $(@D)
	sed -nE 's/^ +([a-z][a-z0-9.-]*)(\[.*\])?>=([0-9.]+).*/\1==\3/p' setup.cfg > $(@D)/floors.txt
	$(@D)/bin/pip install --quiet --constraint $(@D)/floors.txt --editable '.[dev]'
	@touch $@
