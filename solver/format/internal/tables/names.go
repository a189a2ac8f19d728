package tables

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// fold keeps the letters and digits of a name, in lower case and without accents.
func fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, norm.NFKD.String(name[:min(len(name), 200)]))
}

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

// remark is the end of a heading such as "service time (min)".
var remark = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]\s*$`)

// match finds the column that a heading names. Of two headings for one column, the lower rank wins.
func (s *schema) match(heading string) (c *column, rank int) {
	if len(heading) > 200 {
		return nil, 0
	}
	word := fold(remark.ReplaceAllString(heading, ""))
	for i := range s.columns {
		if c = &s.columns[i]; word == strings.ReplaceAll(c.name, " ", "") {
			return c, 0
		}
	}
	for i := range s.columns {
		if c = &s.columns[i]; among(word, c.synonyms) {
			if word == "name" { // beside any other heading for the id, it is only a description
				return c, 2
			}
			return c, 1
		}
	}
	return nil, 0
}

// headingsOf returns the test for a heading of the named table, by which its separator is found.
func headingsOf(name string) func(string) bool {
	s := kindOf(name)
	return func(heading string) bool {
		c, _ := s.match(heading)
		return c != nil
	}
}
