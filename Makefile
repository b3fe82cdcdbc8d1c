PYTHON ?= python3
BIN := .venv/bin
# pip compiles Python files while it installs, but not those of an editable install.
BYTECODE := $(BIN)/python -m compileall -q engine ui

# The tests run in two processes. Numerical libraries would each start further threads, which only
# take the cores from each other.
# Bytecode is kept even if the caller has turned that off, since the tests start many processes.
PYTEST := PYTHONDONTWRITEBYTECODE= OMP_WAIT_POLICY=passive OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist worksteal

.PHONY: run test quick lint bench wheels lowest

run: .venv/app
	$(BIN)/gskeleton $(ARGS)

test: .venv/dev
	$(BIN)/python -m benchmarks.chromium
	$(PYTEST) $(ARGS)

# The tests that need no browser, without the few that measure over many networks.
quick: .venv/dev
	$(PYTEST) -m "not browser and not measurement" $(ARGS)

lint: .venv/dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	npm run --silent check

bench: .venv/dev
	$(BIN)/python -m benchmarks.speed $(FILES)

wheels: .venv/dev
	$(BIN)/python -m checks.wheels

# The engine's tests, with each of our dependencies at the lowest version that we allow.
lowest: .venv/dev
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv/lowest
	$(BIN)/uv pip install --python .venv/lowest --resolution lowest-direct --editable '.[test]'
	NUMBA_CACHE_DIR=.venv/lowest/kernels .venv/lowest/bin/pytest --numprocesses 2 tests/engine $(ARGS)

$(BIN)/pip:
	@echo "Making the folder .venv for gSkeleton's own packages."
	$(PYTHON) -m venv .venv

.venv/app: pyproject.toml | $(BIN)/pip
	@echo "Installing gSkeleton and what it needs. This happens once, and takes a minute or two."
	$(BIN)/pip install --editable .
	@echo "Compiling the engine for this machine."
	$(BYTECODE)
	$(BIN)/python -m gskeleton_ui.server.compiling
	touch $@

# pip would compile the packages' own tests too, and on one core. A few files there are not meant to
# compile, so its status does not count. The kernels are compiled once, and not by each test process.
.venv/dev: pyproject.toml | $(BIN)/pip
	@echo "Installing gSkeleton and the tools for its tests. This takes a few minutes."
	$(BIN)/pip install --quiet --no-compile --editable '.[dev]'
	-$(BIN)/python -m compileall -qq -j 0 -x '/tests/' .venv/lib
	$(BYTECODE)
	$(BIN)/python -m gskeleton_ui.server.compiling
	touch $@ .venv/app

node_modules/.installed: package.json
	npm install --silent --no-fund --no-audit
	touch $@
