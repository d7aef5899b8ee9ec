# Every target creates .venv from requirements.txt when it is missing or stale.
PYTHON ?= python3
BIN := .venv/bin
VENV := .venv/.installed

.PHONY: book test lab pdf notebooks lint clean

book: $(VENV)
	rm -rf _build/html _build/.doctrees _build/jupyter_execute
	$(BIN)/jupyter-book build --warningiserror --keep-going .

# The browser tests read the built site.
test: book
	$(BIN)/python -m pytest

lab: $(VENV)
	$(BIN)/jupyter-lab book/index.ipynb

pdf: $(VENV)
	$(BIN)/python book/_ext/print_pdf.py --check
	$(MAKE) book
	$(BIN)/python book/_ext/print_pdf.py

# Rewrite each chapter's .ipynb from its .md, or only those of CHAPTERS="chain duality".
notebooks: $(VENV)
	$(BIN)/python book/_ext/refresh.py $(CHAPTERS)

lint: $(VENV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

clean:
	rm -rf _build

$(VENV): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: try make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@
