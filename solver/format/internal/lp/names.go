package lp

import (
	"strconv"
	"strings"
)

const (
	// longestName is CBC's limit. If one name passes it, CBC numbers all the rows or all the variables instead.
	longestName = 100
	// longestID is the most of an id that a name shows.
	longestID = 32
)

func name(symbol string, labels ...string) string {
	return symbol + "(" + strings.Join(labels, ",") + ")"
}

// chooseLabels keeps as much of the ids as lets every name fit.
func (m *model) chooseLabels() {
	var doors, origins, places []string
	for _, d := range m.Doors {
		doors = append(doors, d.ID)
	}
	for _, o := range m.Origins {
		origins = append(origins, o.ID)
	}
	for _, p := range m.Places {
		places = append(places, p.ID)
	}
	for kept := longestID; kept > 0; kept-- {
		m.doors, m.origins, m.places = labels(doors, kept), labels(origins, kept), labels(places, kept)
		if namesFit(longest(m.doors), longest(m.origins), longest(m.places)) {
			break
		}
	}
	m.explain("door", doors, m.doors)
	m.explain("origin", origins, m.origins)
	m.explain("place", places, m.places)
}

// namesFit tries the longest name with each mix of three or more labels. Those with fewer always fit.
func namesFit(door, origin, place string) bool {
	return len(longest([]string{
		name("Y", door, door, place, origin), name("c9_crosses_from", door, place, origin), name("c11t_aboard", place, place, door),
	})) <= longestName
}

func longest(texts []string) (found string) {
	for _, text := range texts {
		if len(text) > len(found) {
			found = text
		}
	}
	return found
}

// labels makes ids fit for names. One that has to change gets its position after a #, which keeps all apart.
func labels(ids []string, kept int) []string {
	all, seen := make([]string, len(ids)), map[string]bool{}
	for i, id := range ids {
		label := strings.Map(func(c rune) rune {
			if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' {
				return c
			}
			return '_'
		}, id)
		if label = label[:min(len(label), kept)]; label != id || seen[label] {
			label += "#" + strconv.Itoa(i)
		}
		all[i], seen[label] = label, true
	}
	return all
}

// explain says in a comment what each changed label stands for.
func (f *file) explain(kind string, ids, labels []string) {
	for i, label := range labels {
		if label != ids[i] {
			f.line(`\ %s is the %s %s`, label, kind, quoted(ids[i]))
		}
	}
}
