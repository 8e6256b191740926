# make run     serves the page, and prints its URL
# make test    sets up whatever is missing, and runs every check
# make cases   checks the pricer against the folder of priced cases that CASES names
# make bench   measures speed and size against the peers
# make wasm    rebuilds web/pkg and web/dist, after a change to pricer-wasm or to a model
# make models  trains every shipped model again from its recipe

TARGET := $(or $(CARGO_TARGET_DIR),target)
MODELS := $(patsubst %/recipe.toml,%,$(wildcard models/*/recipe.toml))
# Tests share the release profile with training, so that Burn is built once.
PROGRAM := cargo run --locked --release --quiet --

CASES ?= ../shared/cases

.PHONY: run test cases lint bench wasm models browsers

# Without Burn and without optimisation, to start soon: the browser does the pricing.
run:
	cargo run --locked --no-default-features -- serve $(if $(PORT),--port $(PORT))

test: lint browsers
	cargo test --locked --release --workspace
	scripts/wasm.sh test
	npm test

cases: export CASES := $(abspath $(CASES))
cases: node_modules browsers
	@test -d "$$CASES" || { echo "error: there is no folder $$CASES; name the priced cases with CASES=DIR" >&2; exit 1; }
	cargo test --locked --release --workspace --test pricing --test commands -- --ignored
	DEEP_BASKET=$(abspath $(TARGET))/release/deep-basket node --test tests/cases/*.js

lint: node_modules
	scripts/wasm.sh fresh
	cargo fmt --all --check
	npm run lint
	npm run typecheck
	scripts/wasm.sh lint
	cargo clippy --locked --workspace --all-targets --no-default-features -- -D warnings
	cargo clippy --locked --workspace --all-targets -- -D warnings
	@# With DOCS_RS, burn-cuda's build scripts download no LLVM, which a type check does not need.
	DOCS_RS=1 cargo clippy --locked --features cuda --target-dir $(TARGET)/cuda -- -D warnings

bench: node_modules browsers $(TARGET)/bench/python
	scripts/wasm.sh bench $(TARGET)/bench
	node bench/run.js $(TARGET)/bench
	node bench/run-contracts.js $(TARGET)/bench
	node bench/run-simulations.js $(TARGET)/bench
	node bench/run-smiles.js $(TARGET)/bench
	node bench/frame.js
	cargo bench --locked -p deep-basket --no-default-features --bench books

wasm: node_modules
	scripts/wasm.sh build
	npm run bundle

models:
	for model in $(MODELS); do $(PROGRAM) train $$model/recipe.toml --out $$model/model.bin || exit; done
	$(MAKE) wasm

browsers:
	command -v chromium && command -v chromedriver || scripts/apt-install.sh chromium chromium-driver
	command -v firefox-esr || command -v firefox || scripts/apt-install.sh firefox-esr

node_modules: package-lock.json
	npm ci
	touch $@

$(TARGET)/bench/python: bench/requirements.txt
	python3 -m venv --system-site-packages $@
	$@/bin/pip install --quiet --requirement $<
	touch $@
