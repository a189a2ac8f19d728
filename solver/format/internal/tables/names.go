package tables

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

var fold = spell.Fold

func among(word, words string) bool {
	return word != "" && strings.Contains(" "+words+" ", " "+word+" ")
}

// kindOf finds the table that a file's or sheet's name stands for, such as "Shipments (2)".
func kindOf(name string) *schema {
	var found []*schema
	for _, s := range schemas {
		if s == crossing {
			continue
		}
		names := s.name + " " + s.synonyms
		if among(fold(name), names) || among(fold(name)+"s", names) {
			return s
		}
		words := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) })
		if slices.ContainsFunc(words, func(word string) bool { return among(fold(word), names) }) {
			found = append(found, s)
		}
	}
	if len(found) == 1 {
		return found[0]
	}
	if len(found) == 0 && crossingName.MatchString(fold(remark.ReplaceAllString(name, ""))) {
		return crossing
	}
	return nil
}

// crossingName asks for more than the one word, as this table would make a timed day of a
// workbook that has a sheet of border crossings.
var crossingName = regexp.MustCompile(`^crossing$|crossing(time|matrix)`)

// isTable reports whether a sheet's name, or a file's without its extension, is that of a table.
func isTable(name string) bool { return kindOf(name) != nil }
