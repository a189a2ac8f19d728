package input

import (
	"errors"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// Locate points each problem of a solver's error at the file or flag to mend,
// since the solver knows only messages.
func (d *Day) Locate(err error) error {
	return relocate(err, func(field string) string {
		for prefix, source := range map[string]planSource{"plan": d.plan, "options.start": d.plan, "start": d.earlier} {
			if rest, ok := strings.CutPrefix(field, prefix); ok && (rest == "" || rest[0] == '.') {
				return source.locate(strings.TrimPrefix(rest, "."))
			}
		}
		if rest, ok := strings.CutPrefix(field, "options."); ok {
			return FlagFor(rest)
		}
		return inFile(d.File)(field)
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

// inOwnFile is inFile, but leaves alone a place that names its own file.
func inOwnFile(name string, files []format.File, folder bool) func(field string) string {
	return func(field string) string {
		for _, f := range files {
			if !folder && strings.HasPrefix(field, filepath.Base(f.Name)) {
				return field
			}
		}
		return inFile(name)(field)
	}
}

// relocate renames the fields of an InputError, and returns other errors as they are.
func relocate(err error, rename func(field string) string) error {
	problems, ok := errors.AsType[*solver.InputError](err)
	if !ok {
		return err
	}
	located := &solver.InputError{}
	for _, p := range problems.Problems {
		p.Field = rename(p.Field)
		located.Problems = append(located.Problems, p)
	}
	return located
}

// FlagFor names the flag that sets a field of Options, such as "paper.limitInt".
func FlagFor(field string) string {
	if field == "paper" {
		return "--paper-*"
	}
	field, _, _ = strings.Cut(field, "[")
	var name strings.Builder
	for _, r := range field {
		if r == '.' || unicode.IsUpper(r) {
			name.WriteByte('-')
		}
		if r != '.' {
			name.WriteRune(unicode.ToLower(r))
		}
	}
	return "--" + name.String()
}
