BUF := go tool -modfile=tools/buf.mod buf
LINT := go tool -modfile=tools/lint.mod golangci-lint
# What users have. Nothing may break it.
RELEASED := 1a39cce2565a95a672d524127b76846b482ee0f8

.PHONY: build example test race lint release-check generate page templates bench study bench-check

build:
	CGO_ENABLED=0 go build -o bin/dockroute ./cmd/dockroute

example: build
	bin/dockroute solve examples/morning.json

# The slow tests are named TestQuality_ and TestTrial_, and have targets of their own. Plain go test runs them too.
# make lint does the vetting, and a lazier collector saves time in the linker and the tests.
test:
	GOGC=400 go test -vet=off -skip '^Test(Quality|Trial)_' ./...

# named runs the tests whose names begin with its argument, and builds only the packages that have any.
named = go test -timeout 30m -run '^$(1)' $(sort $(dir $(shell grep -rl --include='*_test.go' --exclude-dir=node_modules '^func $(1)' .)))

.PHONY: test-quality test-trials
# How good the plans are, against enumerations, known optima and awkward days.
test-quality:
	$(call named,TestQuality_)

# Real processes under kills, load and failing links, the outside checker, extreme days, and memory against its estimates.
test-trials:
	$(call named,TestTrial_)

# The tests whose names begin with Real need both routers, which the script installs and starts.
.PHONY: test-roads bench-roads
test-roads:
	tools/with-routers go test -count=1 -run '^TestReal' ./roads ./server ./cmd/dockroute/internal/command

bench-roads:
	tools/with-routers go test -run '^$$' -bench Fill -benchtime 3x -timeout 1h ./roads

# Builds each released server from git, and runs it on the same jobs as today's.
.PHONY: test-upgrade
test-upgrade:
	go test -count=1 -run '^TestUpgrade' ./cmd/dockroute/integration -upgrade

# -short leaves out the tests of plan quality and of memory, and the slowest trials. The other trials run here too.
race:
	go test -race -short ./...

# The two tools take some minutes to build the first time.
lint:
	$(LINT) run
	$(BUF) lint
	$(BUF) format --diff --exit-code

release-check:
	tools/check-release $(RELEASED)

generate:
	$(BUF) generate
	go run ./tools/patchjson server/internal/gateway/routes/openapi.swagger.json proto/openapi.patch.json

# make bench DATA=folder [BENCH_FLAGS='--sets cvrp --jobs 2']
bench: .venv/installed
	.venv/bin/python -m bench $(DATA) $(BENCH_FLAGS)

# make study DATA=folder
study: .venv/installed
	@.venv/bin/python -m bench.study $(DATA)

bench-check: .venv/installed
	.venv/bin/ruff check bench
	.venv/bin/ruff format --check bench
	.venv/bin/mypy --config-file bench/pyproject.toml bench
	.venv/bin/python -m pytest -q bench

.venv/installed: bench/requirements.txt bench/requirements-dev.txt
	python3 -m venv .venv
	.venv/bin/pip install --quiet -r bench/requirements-dev.txt
	touch $@

# Makes the spreadsheet forms of the regional example from its JSON.
templates: build
	bin/dockroute convert examples/regional.json --format csv -o examples/regional
	bin/dockroute convert examples/regional.json -o examples/regional.xlsx

# Builds the live page from web/. Commit the result.
page:
	cd web && npm ci --no-audit --no-fund && npm run build

# docs/headings.md lists the words of solver/format/internal/tables/schema/schema.go.
.PHONY: headings
headings:
	go test ./solver/format/internal/tables/schema -run DocsListTheHeadings -update
