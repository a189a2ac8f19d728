package main

import (
	"errors"
	"strings"

	"github.com/dockroute/dockroute/solver"
)

// locate points each problem of a solver's error at the file or flag to mend,
// since the solver knows only messages.
func (d *day) locate(err error) error {
	return relocate(err, func(field string) string {
		for _, prefix := range []string{"plan", "options.start"} {
			if rest, ok := strings.CutPrefix(field, prefix); ok && (rest == "" || rest[0] == '.') {
				return inFile(d.planFile)(strings.TrimPrefix(rest, "."))
			}
		}
		if rest, ok := strings.CutPrefix(field, "options."); ok {
			return flagFor(rest)
		}
		return inFile(d.file)(field)
	})
}

func inFile(name string) func(field string) string {
	return func(field string) string {
		if field == "" {
			return name
		}
		return name + ": " + field
	}
}

// relocate renames the fields of an InputError, and returns other errors as they are.
func relocate(err error, rename func(field string) string) error {
	input, ok := errors.AsType[*solver.InputError](err)
	if !ok {
		return err
	}
	located := &solver.InputError{}
	for _, p := range input.Problems {
		p.Field = rename(p.Field)
		located.Problems = append(located.Problems, p)
	}
	return located
}
