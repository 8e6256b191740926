# make run     serves the page, and prints its URL
# make test    sets up whatever is missing, and runs every check
# make gpu     trains on wgpu and checks the result, on a software driver if there is no GPU
# make cuda    builds and links the CUDA trainer, and runs it as far as this machine allows
# make wheel   builds the Python package
# make cases   checks the pricer against the folder of priced cases that CASES names
# make bench   measures speed and size against the peers
# make wasm    rebuilds web/pkg and web/dist, after a change to pricer-wasm or to a model
# make models  trains every shipped model again from its recipe

TARGET := $(or $(CARGO_TARGET_DIR),target)
MODELS := $(patsubst %/recipe.toml,%,$(wildcard models/*/recipe.toml))
# Tests share the release profile with training, so that Burn is built once.
PROGRAM := cargo run --locked --release --quiet --

# The Python package is a workspace of its own, and its tools have a virtual environment.
PYTHON := $(abspath $(TARGET))/python
TOOLS := $(PYTHON)/venv/bin
# A file that is written last, so that a set-up which stopped halfway is done again.
TOOLS_READY := $(PYTHON)/venv/ready
NODE_READY := node_modules/.ready
BINDING := --manifest-path pricer-wasm/python/Cargo.toml
WHEELS := $(PYTHON)/wheels

CASES ?= ../shared/cases

.PHONY: run test gpu cuda wheel cases lint bench wasm models browsers

# Without Burn and without optimisation, to start soon: the browser does the pricing.
run:
	cargo run --locked --no-default-features -- serve $(if $(PORT),--port $(PORT))

test: lint browsers wheel
	cargo test --locked --release --workspace
	scripts/wasm.sh test
	$(TOOLS)/pytest
	npm test

gpu:
	test "$$(uname)" != Linux || ls /usr/share/vulkan/icd.d/lvp* || scripts/apt-install.sh mesa-vulkan-drivers libvulkan1
	cargo test --locked --profile gpu --features wgpu -p deep-basket --lib --test training -- --nocapture steps:: wgpu::

cuda:
	scripts/cuda.sh $(abspath $(TARGET))/cuda-linked

wheel: $(TOOLS_READY)
	rm -rf $(WHEELS)
	$(TOOLS)/maturin build --release --target-dir $(PYTHON) --out $(WHEELS)
	$(TOOLS)/pip install --quiet --force-reinstall --no-deps $(WHEELS)/*.whl

cases: export CASES := $(abspath $(CASES))
cases: $(NODE_READY) browsers wheel
	@test -d "$$CASES" || { echo "error: there is no folder $$CASES; name the priced cases with CASES=DIR" >&2; exit 1; }
	$(TOOLS)/pytest tests/cases/agreement.py tests/cases/real.py
	cargo test --locked --release --workspace --no-run --test pricing --test commands
	DEEP_BASKET=$(abspath $(TARGET))/release/deep-basket node --test tests/cases/*.js
	cargo test --locked --release --workspace --no-fail-fast --test pricing --test commands -- --ignored

lint: $(NODE_READY) $(TOOLS_READY)
	scripts/wasm.sh fresh
	cargo fmt --all --check
	cargo fmt $(BINDING) --check
	$(TOOLS)/ruff check && $(TOOLS)/ruff format --check
	$(TOOLS)/mypy
	npm run lint
	npm run typecheck
	scripts/wasm.sh lint
	cargo clippy --locked --workspace --all-targets --no-default-features -- -D warnings
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked $(BINDING) --target-dir $(PYTHON) -- -D warnings
	@# With DOCS_RS, burn-cuda's build scripts download no LLVM, which a type check does not need.
	DOCS_RS=1 cargo clippy --locked --all-targets --features cuda,wgpu --target-dir $(TARGET)/cuda -- -D warnings

bench: $(NODE_READY) browsers wheel $(TARGET)/bench/python/ready
	scripts/wasm.sh bench $(TARGET)/bench
	node bench/run.js $(TARGET)/bench
	node bench/run-contracts.js $(TARGET)/bench
	node bench/run-simulations.js $(TARGET)/bench
	node bench/run-smiles.js $(TARGET)/bench
	node bench/run-notes.js $(TARGET)/bench
	node bench/run-note-networks.js $(TARGET)/bench
	node bench/run-surfaces.js $(TARGET)/bench
	$(TARGET)/bench/python/bin/pip install --quiet --force-reinstall --no-deps $(WHEELS)/*.whl
	node bench/run-python.js $(TARGET)/bench
	node bench/run-risk.js $(TARGET)/bench
	node bench/frame.js
	cargo bench --locked -p deep-basket --no-default-features --bench books

wasm: $(NODE_READY)
	scripts/wasm.sh build
	npm run bundle

models:
	for model in $(MODELS); do $(PROGRAM) train $$model/recipe.toml --out $$model/model.bin || exit; done
	$(MAKE) wasm

# CHROMIUM, CHROMEDRIVER and FIREFOX name programs to use in place of those on PATH.
browsers:
	test -n "$$CHROMIUM" || command -v chromium || command -v chromium-browser || command -v google-chrome || scripts/apt-install.sh chromium
	test -n "$$CHROMEDRIVER" || command -v chromedriver || scripts/apt-install.sh chromium-driver
	test -n "$$FIREFOX" || command -v firefox-esr || command -v firefox || scripts/apt-install.sh firefox-esr

$(NODE_READY): package-lock.json
	npm ci
	touch $@

$(TARGET)/bench/python/ready: bench/requirements.txt
	python3 -m venv --clear --system-site-packages $(@D)
	$(@D)/bin/pip install --quiet --requirement $<
	touch $@

$(TOOLS_READY): tests/python/requirements.txt
	python3 -m venv --clear $(@D)
	$(TOOLS)/pip install --quiet --requirement $<
	touch $@
