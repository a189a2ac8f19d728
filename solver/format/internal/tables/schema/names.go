package schema

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// Of finds the table that a file's or sheet's name stands for, such as "Shipments (2)".
func Of(name string) *Schema {
	var found []*Schema
	for _, s := range Schemas {
		if s == Crossing {
			continue
		}
		names := s.TableName + " " + s.synonyms
		if spell.Among(spell.Fold(name), names) || spell.Among(spell.Fold(name)+"s", names) {
			return s
		}
		words := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) })
		if slices.ContainsFunc(words, func(word string) bool { return spell.Among(spell.Fold(word), names) }) {
			found = append(found, s)
		}
	}
	if len(found) == 1 {
		return found[0]
	}
	if len(found) == 0 && crossingName.MatchString(spell.Fold(Remark.ReplaceAllString(name, ""))) {
		return Crossing
	}
	return nil
}

// crossingName asks for more than the one word, as this table would make a timed day of a
// workbook that has a sheet of border crossings.
var crossingName = regexp.MustCompile(`^crossing$|crossing(time|matrix)`)

// IsTable reports whether a sheet's name, or a file's without its extension, is that of a table.
func IsTable(name string) bool { return Of(name) != nil }
