PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo test test-all lint templates bench stress

demo: $(INSTALLED)
	$(BIN)/mechwright fea spiral-clutch -o out/demo

test: $(INSTALLED)
	$(BIN)/python -m pytest -n 2 --dist loadfile

test-all: $(INSTALLED)
	$(BIN)/python -m pytest -n 2 -m ''

# At the root, import-linter and mypy cannot follow the package-dir mapping: they see one file and print success.
# So they check an installed copy, and the count of files proves that the copy is whole.
lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build
	$(BIN)/pip install --quiet --no-deps --no-compile --no-build-isolation --target build/typed .
	cd build/typed && ../../$(BIN)/lint-imports --config ../../pyproject.toml --no-cache
	cd build/typed && ../../$(BIN)/mypy --config-file ../../pyproject.toml --cache-dir ../../.mypy_cache -p mechwright \
		> ../mypy.txt; status=$$?; cat ../mypy.txt; exit $$status
	grep -q " $$(git ls-files -co --exclude-standard '*.py' ':!tests' ':!benchmarks' | wc -l | tr -d ' ') source files" build/mypy.txt
	rm -rf build

templates: $(INSTALLED)
	$(BIN)/python -m mechwright.app.refresh_templates templates

bench: $(INSTALLED)
	$(BIN)/python benchmarks/speed.py

stress: $(INSTALLED)
	$(BIN)/python benchmarks/stress.py

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --constraint constraints.txt --editable ".[dev]"
	touch $@
