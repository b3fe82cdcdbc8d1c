PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench

run: .venv/app
	$(BIN)/gskeleton $(ARGS)

test: .venv/dev
	$(BIN)/python -m benchmarks.chromium
	$(BIN)/pytest --numprocesses 2 --dist worksteal $(ARGS)

lint: .venv/dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	npm run --silent check

bench: .venv/dev
	$(BIN)/python -m benchmarks.speed $(FILES)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/app: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/app

node_modules/.installed: package.json
	npm install --silent --no-fund --no-audit
	touch $@
