// Command patchjson applies a JSON patch (RFC 6902) to a file, in place.
//
// make generate uses it to put into the OpenAPI file what its generator cannot know.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"

	jsonpatch "github.com/evanphx/json-patch/v5"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: patchjson FILE PATCH")
		os.Exit(2)
	}
	if err := apply(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintf(os.Stderr, "patching %s with %s: %v\n", os.Args[1], os.Args[2], err)
		os.Exit(1)
	}
}

func apply(file, patchFile string) error {
	document, err := os.ReadFile(file)
	patch, patchErr := os.ReadFile(patchFile)
	if err = errors.Join(err, patchErr); err != nil {
		return err
	}
	// Unlike a merge patch, this adds fields in a fixed order, and fails if its target is gone.
	steps, err := jsonpatch.DecodePatch(patch)
	if err != nil {
		return err
	}
	if document, err = steps.Apply(document); err != nil {
		return err
	}
	var indented bytes.Buffer
	if err := json.Indent(&indented, document, "", "  "); err != nil {
		return err
	}
	return os.WriteFile(file, append(bytes.TrimSpace(indented.Bytes()), '\n'), 0o644)
}
