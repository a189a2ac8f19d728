// Package ids says when two spellings are one id. A spreadsheet that takes 0105 for a number saves it as 105,
// and two systems may encode an accent or a space in different ways.
package ids

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Look is the same for ids that only a machine can tell apart.
func Look(id string) string { return norm.NFC.String(strings.ReplaceAll(id, "\u00a0", " ")) }

// Key is the same for ids that look alike but for the zeros that a number loses: 0105, 105 and 105.0.
// A slash joins the number of an order to that of its line, and either may have lost them.
func Key(id string) string {
	if order, line, joined := strings.Cut(id, "/"); joined {
		return bare(Look(order)) + "/" + bare(Look(line))
	}
	return bare(Look(id))
}

func bare(id string) string {
	whole, fraction, _ := strings.Cut(id, ".")
	if whole == "" || strings.Trim(whole, digits) != "" || strings.Trim(fraction, digits) != "" {
		return id
	}
	whole = strings.TrimLeft(whole[:len(whole)-1], "0") + whole[len(whole)-1:]
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		return whole + "." + fraction
	}
	return whole
}

const digits = "0123456789"

// Set holds the ids of one kind. Its zero value is empty.
type Set struct {
	// List has them in the order in which they were added.
	List  []string
	has   map[string]bool
	byKey map[string][]string
}

// Of gives the ids of things such as doors.
func Of[T interface{ GetId() string }](things []T) *Set {
	s := &Set{}
	for _, thing := range things {
		s.Add(thing.GetId())
	}
	return s
}

// Add passes over an empty id, and one that the set has.
func (s *Set) Add(id string) {
	if s.has == nil {
		s.has = map[string]bool{}
	}
	if id == "" || s.has[id] {
		return
	}
	s.List, s.has[id] = append(s.List, id), true
	if s.byKey != nil {
		s.index(id)
	}
}

func (s *Set) index(id string) {
	key := Key(id)
	s.byKey[key] = append(s.byKey[key], id)
}

// Has reports whether the set has this very spelling.
func (s *Set) Has(id string) bool { return s.has[id] }

// Alike lists the ids that have the same Key as the given one.
func (s *Set) Alike(id string) []string {
	if s.byKey == nil { // most sets are only ever asked for their own spellings
		s.byKey = make(map[string][]string, len(s.List))
		for _, own := range s.List {
			s.index(own)
		}
	}
	return s.byKey[Key(id)]
}

// Find lists what an id may stand for: itself, or else those with its Look, or else those with its Key.
func (s *Set) Find(id string) []string {
	if s.has[id] {
		return []string{id}
	}
	for _, own := range s.Alike(id) {
		if Look(own) == Look(id) {
			return []string{own}
		}
	}
	return s.Alike(id)
}

// Spellings gives the set's spelling for each of the others that has a different one. What the others tell apart stays
// apart, so 01 does not become 1 if they have that too. The doubtful ones cannot be paired one to one.
func (s *Set) Spellings(others *Set) (spellings map[string]string, doubtful []string) {
	spellings, claims := map[string]string{}, map[string]int{}
	for _, id := range others.List {
		if s.has[id] {
			continue
		}
		var free []string
		for _, own := range s.Find(id) {
			if !others.has[own] {
				free = append(free, own)
			}
		}
		if len(free) > 1 {
			doubtful = append(doubtful, id)
		} else if len(free) == 1 {
			spellings[id] = free[0]
			claims[free[0]]++
		}
	}
	for _, id := range others.List {
		if own, paired := spellings[id]; paired && claims[own] > 1 {
			doubtful = append(doubtful, id)
			delete(spellings, id)
		}
	}
	return spellings, doubtful
}
