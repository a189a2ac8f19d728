BUF := go tool -modfile=tools/buf.mod buf
LINT := go tool -modfile=tools/lint.mod golangci-lint

.PHONY: build example test race lint generate

build:
	CGO_ENABLED=0 go build -o bin/dockroute ./cmd/dockroute

example: build
	bin/dockroute solve examples/bakery.json

test:
	go test ./...

# -short leaves out the tests that only measure plan quality, which are slow under the detector.
race:
	go test -race -short ./...

# The two tools take some minutes to build the first time.
lint:
	$(LINT) run
	$(BUF) lint
	$(BUF) format --diff --exit-code

generate:
	$(BUF) generate
