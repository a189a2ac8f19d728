package schema

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// Remark is the end of a heading such as "service time (min)".
var Remark = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]\s*$`)

var plural = regexp.MustCompile(`(?i)\b(pallet|case|cage|carton|hour|minute|mile)\(s\)`)

// RemarkOf gives what is in the brackets at a heading's end, or "".
func RemarkOf(heading string) string {
	if m := Remark.FindStringSubmatch(heading); m != nil {
		return m[1]
	}
	return ""
}

// Match is a column that a heading may name. Of two headings for one column, the lower rank wins.
type Match struct {
	*Column
	Rank  int
	Guess bool
}

// Ranks beside those of a column's words, which count from 1.
const (
	MappedRank  = -1
	DerivedRank = 1000
)

// WordsOf lists a column's other headings, and how many of them are no guesses.
func WordsOf(c *Column) (words []string, sure int) {
	first, rest, _ := strings.Cut(c.words, ";")
	split := func(text string) []string {
		return strings.FieldsFunc(strings.ReplaceAll(strings.TrimSpace(text), ", ", ","), func(c rune) bool { return c == ',' })
	}
	return append(split(first), split(rest)...), len(split(first))
}

var vocabulary = sync.OnceValue(func() map[*Schema]map[string][]Match {
	all := map[*Schema]map[string][]Match{}
	for _, s := range Schemas {
		all[s] = map[string][]Match{}
		for i := range s.Columns {
			c := &s.Columns[i]
			words, sure := WordsOf(c)
			for rank, word := range slices.Concat([]string{c.Name}, words) {
				all[s][spell.Fold(word)] = append(all[s][spell.Fold(word)], Match{c, rank, rank > sure || c.Is&(Unwritten|Common) != 0 || c.Field == ""})
			}
		}
	}
	return all
})

// Matches finds the columns that a heading may name: as it stands, or else without its owner or its unit.
func (s *Schema) Matches(heading string) (found []Match) {
	if heading == "" || len(heading) > 200 || s.Columns == nil {
		return nil
	}
	heading = plural.ReplaceAllString(heading, "${1}s")
	heading = strings.ReplaceAll(Remark.ReplaceAllString(heading, ""), "#", " no")
	found = slices.Clone(vocabulary()[s][spell.Fold(heading)])
	derive := func(word string, keep func(Match) bool) {
		for _, m := range vocabulary()[s][word] {
			if keep(m) {
				found = append(found, Match{m.Column, DerivedRank + m.Rank, true})
			}
		}
	}
	if rest, ok := s.WithoutOwner(spell.Fold(heading)); ok {
		derive(rest, func(m Match) bool { return m.Kind != Label || strings.HasPrefix(m.Field, "allowed") })
	}
	words := Tokens(heading)
	for n := len(words) - 1; found == nil && n >= 0 && isUnitWord(words[n]); n-- {
		stem := spell.Fold(strings.ReplaceAll(strings.Join(words[:n], ""), "/", "per"))
		owned, _ := s.WithoutOwner(stem)
		derive(stem, func(m Match) bool { return m.Kind.Of != 0 })
		derive(owned, func(m Match) bool { return m.Kind.Of != 0 })
		for i := range s.Columns { // the unit alone says it, as in "kg", "max m3" and "EUR/km"
			c := &s.Columns[i]
			u := UnitIn(heading, c.Kind)
			isLoad := (c.Kind == Weight || c.Kind == Volume) && u.Top.Of == c.Kind.Of && u.Per.Of == 0 && (stem == "" || spell.Among(stem, "max total"))
			isRate := s != Origins && s != Destinations && c.Kind.Of == OfMoney && u.Per.Of != 0 && u.Per.Of == c.Kind.Per && u.Per.Size != SecondsInDay &&
				(stem == "" || spell.Among(stem, "cost rate price"))
			if found == nil && (isLoad || isRate) {
				found = []Match{{c, 2 * DerivedRank, true}}
			}
		}
	}
	if found == nil {
		return s.numberedWindow(heading)
	}
	return found
}

func isUnitWord(word string) bool { return spell.Among(word, "/ in 100") || ScaleOf(word, 0).Of != 0 }

// WithoutOwner takes "store" off "storelatitude".
func (s *Schema) WithoutOwner(folded string) (rest string, ok bool) {
	for owner := range strings.FieldsSeq(s.owners) {
		rest, ok = strings.CutPrefix(folded, owner)
		if ok && rest != "" {
			return rest, true
		}
	}
	return "", false
}

// HeadingsOf returns the test for a heading of a table, by which its separator is found.
func HeadingsOf(s *Schema) func(string) bool {
	return func(heading string) bool { return s.Matches(heading) != nil }
}

var windowNumber = regexp.MustCompile(`(?i)^(\D*)([123])(?:st|nd|rd)?(\D*)$`)

// numberedWindow finds the column of a heading such as "Window 2 start" or "2nd delivery from".
func (s *Schema) numberedWindow(heading string) (found []Match) {
	parts := windowNumber.FindStringSubmatch(heading)
	if parts == nil || s != Destinations {
		return nil
	}
	for _, m := range s.Matches(parts[1] + " " + parts[3]) {
		if spell.Among(m.Name, "earliest latest window") {
			found = append(found, Match{s.Named(strings.TrimSuffix(m.Name+" "+parts[2], " 1")), DerivedRank + m.Rank, true})
		}
	}
	return found
}
