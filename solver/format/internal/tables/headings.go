package tables

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// remark is the end of a heading such as "service time (min)".
var remark = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]\s*$`)

var plural = regexp.MustCompile(`(?i)\b(pallet|case|cage|carton|hour|minute|mile)\(s\)`)

func remarkOf(heading string) string {
	if m := remark.FindStringSubmatch(heading); m != nil {
		return m[1]
	}
	return ""
}

// match is a column that a heading may name. Of two headings for one column, the lower rank wins.
type match struct {
	*column
	rank  int
	guess bool
}

// Ranks beside those of a column's words, which count from 1.
const (
	mappedRank  = -1
	derivedRank = 1000
)

// wordsOf lists a column's other headings, and how many of them are no guesses.
func wordsOf(c *column) (words []string, sure int) {
	first, rest, _ := strings.Cut(c.words, ";")
	split := func(text string) []string {
		return strings.FieldsFunc(strings.ReplaceAll(strings.TrimSpace(text), ", ", ","), func(c rune) bool { return c == ',' })
	}
	return append(split(first), split(rest)...), len(split(first))
}

var vocabulary = sync.OnceValue(func() map[*schema]map[string][]match {
	all := map[*schema]map[string][]match{}
	for _, s := range schemas {
		all[s] = map[string][]match{}
		for i := range s.columns {
			c := &s.columns[i]
			words, sure := wordsOf(c)
			for rank, word := range slices.Concat([]string{c.name}, words) {
				all[s][fold(word)] = append(all[s][fold(word)], match{c, rank, rank > sure || c.is&(unwritten|common) != 0 || c.field == ""})
			}
		}
	}
	return all
})

// matches finds the columns that a heading may name: as it stands, or else without its owner or its unit.
func (s *schema) matches(heading string) (found []match) {
	if heading == "" || len(heading) > 200 || s.columns == nil {
		return nil
	}
	heading = plural.ReplaceAllString(heading, "${1}s")
	heading = strings.ReplaceAll(remark.ReplaceAllString(heading, ""), "#", " no")
	found = slices.Clone(vocabulary()[s][fold(heading)])
	derive := func(word string, keep func(match) bool) {
		for _, m := range vocabulary()[s][word] {
			if keep(m) {
				found = append(found, match{m.column, derivedRank + m.rank, true})
			}
		}
	}
	if rest, ok := s.withoutOwner(fold(heading)); ok {
		derive(rest, func(m match) bool { return m.kind != label || strings.HasPrefix(m.field, "allowed") })
	}
	words := tokens(heading)
	for n := len(words) - 1; found == nil && n >= 0 && isUnitWord(words[n]); n-- {
		stem := fold(strings.ReplaceAll(strings.Join(words[:n], ""), "/", "per"))
		owned, _ := s.withoutOwner(stem)
		derive(stem, func(m match) bool { return m.kind.of != 0 })
		derive(owned, func(m match) bool { return m.kind.of != 0 })
		for i := range s.columns { // the unit alone says it, as in "kg", "max m3" and "EUR/km"
			c := &s.columns[i]
			u := unitIn(heading, c.kind)
			isLoad := (c.kind == weight || c.kind == volume) && u.top.of == c.kind.of && u.per.of == 0 && (stem == "" || among(stem, "max total"))
			isRate := s != origins && s != destinations && c.kind.of == ofMoney && u.per.of != 0 && u.per.of == c.kind.per && u.per.size != secondsInDay &&
				(stem == "" || among(stem, "cost rate price"))
			if found == nil && (isLoad || isRate) {
				found = []match{{c, 2 * derivedRank, true}}
			}
		}
	}
	if found == nil {
		return s.numberedWindow(heading)
	}
	return found
}

func isUnitWord(word string) bool { return among(word, "/ in 100") || scaleOf(word, 0).of != 0 }

// withoutOwner takes "store" off "storelatitude".
func (s *schema) withoutOwner(folded string) (rest string, ok bool) {
	for owner := range strings.FieldsSeq(s.owners) {
		if rest, ok = strings.CutPrefix(folded, owner); ok && rest != "" {
			return rest, true
		}
	}
	return "", false
}

// headingsOf returns the test for a heading of a table, by which its separator is found.
func headingsOf(s *schema) func(string) bool {
	return func(heading string) bool { return s.matches(heading) != nil }
}
