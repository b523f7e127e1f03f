PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/uv pip install --quiet --compile-bytecode
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-annotate --no-header
BUILD := $(BIN)/jupyter-book build . --warningiserror --nitpick --keep-going
TEX_FILES := FreeSerif.otf latinmodern-math.otf needspace.sty unicode-math.sty
# These tests run chapters or build the book. All the others are the package's own.
BOOK_TESTS := tests/benchmarks tests/book tests/browser tests/check tests/figures tests/saved \
	tests/paper/test_tampering.py
# The options in pyproject.toml are left out, because they need nbval.
PACKAGE_TESTS := -o addopts= --import-mode=importlib --numprocesses=2 tests \
	$(addprefix --ignore=,$(BOOK_TESTS)) --deselect=tests/test_package.py::test_a_wheel

# Tools must come from .venv, whatever else is installed.
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book pdf tex check figures test quick test-pdf lowest lint browser serve lab refresh bench pins

# From an empty _build, because a rebuild keeps old numbers and forgets old warnings.
book: .venv/ready
	rm -rf _build
	$(BUILD)

# The PDF takes its numbers from the site's run. The site is then written again, to link to it.
pdf: tex _build/html/index.html
	rm -rf _build/latex _build/evoweight.pdf
	$(BUILD) --builder latex
	cd _build/latex && latexmk -pdfxe -halt-on-error -silent evoweight.tex \
		|| (grep -A4 '^!' evoweight.log; exit 1)
	cp _build/latex/evoweight.pdf _build
	rm -rf _build/html
	$(BUILD)

tex:
	@(command -v latexmk && command -v xelatex && kpsewhich $(TEX_FILES)) >/dev/null 2>&1 || { \
		echo "The PDF needs XeLaTeX and latexmk. On Debian or Ubuntu:"; \
		echo "  sudo apt-get install --no-install-recommends $$(xargs < .ci/tex-packages)"; \
		echo "Elsewhere, install TeX Live or MacTeX in full."; exit 1; } >&2

# The old page goes first, in case pytest cannot even start.
check: .venv/ready
	@rm -rf _results
	@$(BIN)/pytest $(or $(CHAPTERS:%=book/%.ipynb),book) --verdict --numprocesses=2

figures: .venv/ready
	$(BIN)/python -m tests.figures.export $(CHAPTERS)

test: .venv/ready
	$(BIN)/pytest --numprocesses=2

# The tests of `evoweight run` start kernels, so they are left out too.
quick: .venv/ready
	$(BIN)/pytest $(PACKAGE_TESTS) --ignore=tests/rerun --doctest-modules evoweight

test-pdf: .venv/ready
	$(BIN)/pytest tests/pdf/test_pdf.py

# The package's own tests, and those of `evoweight run`, on the lowest versions that pyproject.toml allows.
lowest: .venv-lowest/ready
	.venv-lowest/bin/python -m pytest $(PACKAGE_TESTS)

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

browser: .venv/browser-ready _build/html/index.html
	$(BIN)/pytest --numprocesses=2 --dist=load tests/browser

serve: _build/html/index.html
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory _build/html $(PORT)

# The variable puts the kernel of .venv ahead of any other that is called python3.
lab: .venv/lab-ready
	JUPYTER_PREFER_ENV_PATH=1 $(BIN)/jupyter lab book/method.ipynb $(LAB_OPTIONS)

refresh: .venv/ready
	$(BIN)/python -m tests.refresh $(CHAPTERS)

bench: .venv-bench/ready
	.venv-bench/bin/python -m tests.benchmarks.speed $(PARTS)

pins: .venv/ready
	$(COMPILE) pyproject.toml --extra notebooks --group dev -o requirements.txt
	$(COMPILE) --group lab -c requirements.txt -o requirements-lab.txt
	$(COMPILE) --group browser -c requirements.txt -o tests/browser/requirements.txt
	$(COMPILE) pyproject.toml --group bench -o tests/benchmarks/requirements.txt

# find compares the dates, because make cannot take the name of a file that has a space in it.
CHANGED = $(shell find book data evoweight -type f -newer _build/html/index.html \
	-not -path '*/__pycache__/*' -not -path '*/.*' 2>/dev/null)
.PHONY: changed
_build/html/index.html: _config.yml _toc.yml .venv/ready $(if $(CHANGED),changed)
	$(MAKE) book

.venv/ready: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	test -x $(BIN)/uv || ($(PYTHON) -m venv .venv && $(BIN)/python -m pip install --quiet uv)
	$(INSTALL) --python .venv --requirement requirements.txt --editable .
	touch $@

.venv/lab-ready: .venv/ready requirements-lab.txt
	$(INSTALL) --python .venv --requirement requirements-lab.txt
	touch $@

.venv/browser-ready: .venv/ready tests/browser/requirements.txt
	$(INSTALL) --python .venv --requirement tests/browser/requirements.txt
	touch $@

.venv-bench/ready: .venv/ready tests/benchmarks/requirements.txt
	$(BIN)/python -m venv --clear --without-pip .venv-bench
	$(INSTALL) --python .venv-bench --requirement tests/benchmarks/requirements.txt --editable .
	touch $@

# The newest pyarrow refuses to load beside NumPy 1, and the oldest ipykernel hangs with a new IPython.
.venv-lowest/ready: .venv/ready
	$(BIN)/python -m venv --clear --without-pip .venv-lowest
	echo "ipython<8" > .venv-lowest/constraints.txt
	$(BIN)/uv pip compile --quiet --python .venv-lowest --resolution lowest-direct --only-binary :all: \
		-c .venv-lowest/constraints.txt pyproject.toml --extra notebooks -o .venv-lowest/requirements.txt
	$(INSTALL) --python .venv-lowest --requirement .venv-lowest/requirements.txt --editable . \
		beautifulsoup4 hypothesis psutil "pyarrow<18" pytest pytest-xdist xlwt
	touch $@
