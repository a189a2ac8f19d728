package changes

import (
	"fmt"
	"strconv"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Say writes a user's text for a sentence: as it is, or quoted if it is empty, very long or has control characters.
func Say(text string) string {
	if quoted := fmt.Sprintf("%.80q", text); text == "" || len(quoted) != len(text)+2 || quoted != strconv.Quote(text) {
		return quoted
	}
	return text
}

// Origin names an origin, which may be gone, for a sentence.
func Origin(p *problem.Problem, id string) string {
	if origin := p.Origin(id); origin != nil {
		return called(id, origin.Name)
	}
	return Say(id)
}

// Destination names a destination, which may be gone, for a sentence.
func Destination(p *problem.Problem, id string) string {
	if place := p.Place(id); place != nil {
		return called(id, place.Name)
	}
	return Say(id)
}

func called(id, name string) string {
	if name == "" || name == id {
		return Say(id)
	}
	return Say(id) + " (" + Say(name) + ")"
}
