PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test check wheel-check benchmark pictures messages

run: .venv/.run
	@if [ -t 0 ] && [ -t 1 ]; then $(BIN)/modex; else $(BIN)/modex demo; fi

# Many tests start MODEX anew, which is slow without bytecode.
test: .venv/.test
	OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n auto --dist worksteal

# mypy finds the four folders under their installed names through the link.
check: .venv/.check
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@mkdir -p .cache/names && ln -sfn ../.. .cache/names/modex
	cd .cache/names && MYPYPATH=. ../../$(BIN)/mypy --config-file ../../pyproject.toml \
		-p modex.app -p modex.screens -p modex.sessions -p modex.core
	$(BIN)/lint-imports

wheel-check:
	PYTHON=$(PYTHON) bash .ci/check-wheel

benchmark: .venv/.test
	@missed=0; for script in $$(grep -l '^if __name__' benchmarks/*.py); do \
		echo "== $$script"; $(BIN)/python $$script || missed=1; done; exit $$missed

messages: .venv/.test
	$(BIN)/python tools/catalogue.py

pictures: .venv/.run
	$(BIN)/python docs/pictures/make.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "MODEX needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.run: pyproject.toml | $(BIN)/python
	@echo "Installing MODEX in .venv ..." >&2
	@$(INSTALL) --editable .
	@$(BIN)/python -m compileall -q app screens sessions core
	@touch $@

.venv/.test .venv/.check: pyproject.toml | $(BIN)/python
	$(INSTALL) --editable '.[test,check]'
	@touch .venv/.run .venv/.test .venv/.check
