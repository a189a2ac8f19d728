package changes

import (
	"fmt"
	"strconv"

	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// say writes a user's text for a sentence: as it is, or quoted if it is empty, very long or has control characters.
func say(text string) string {
	if quoted := fmt.Sprintf("%.80q", text); text == "" || len(quoted) != len(text)+2 || quoted != strconv.Quote(text) {
		return quoted
	}
	return text
}

func sayRoute(id string) mention.Text { return mention.Route(id).As(say(id)) }

func sayDoor(id string) mention.Text { return mention.Door(id).As(say(id)) }

// sayOrigin names an origin, which may be gone, for a sentence.
func sayOrigin(p *problem.Problem, id string) mention.Text {
	if origin := p.Origin(id); origin != nil {
		return mention.Origin(id).As(called(id, origin.Name))
	}
	return mention.Origin(id).As(say(id))
}

// sayDestination names a destination, which may be gone, for a sentence.
func sayDestination(p *problem.Problem, id string) mention.Text {
	if place := p.Place(id); place != nil {
		return mention.Destination(id).As(called(id, place.Name))
	}
	return mention.Destination(id).As(say(id))
}

func called(id, name string) string {
	if name == "" || name == id {
		return say(id)
	}
	return say(id) + " (" + say(name) + ")"
}
