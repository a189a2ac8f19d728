// Package mention writes sentences that remember which things they name, so that no reader need parse them.
// A Text is an argument to Sprintf like any string. One that passes through package fmt forgets its ids.
package mention

import (
	"fmt"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// shown is how many of a list a sentence spells out.
const shown = 8

// Text is some words, and the things that they name.
type Text struct {
	words  string
	things []thing
}

type thing struct {
	kind kind
	id   string
}

type kind int

const (
	route kind = iota
	door
	origin
	destination
	vehicle
	shipment
	kinds
)

// Route is a route's id as a Text.
func Route(id string) Text { return Text{id, []thing{{route, id}}} }

// Door is a door's id as a Text.
func Door(id string) Text { return Text{id, []thing{{door, id}}} }

// Origin is an origin's id as a Text.
func Origin(id string) Text { return Text{id, []thing{{origin, id}}} }

// Destination is a destination's id as a Text.
func Destination(id string) Text { return Text{id, []thing{{destination, id}}} }

// Vehicle is a vehicle type's id as a Text.
func Vehicle(id string) Text { return Text{id, []thing{{vehicle, id}}} }

// Shipment is a shipment's id as a Text.
func Shipment(id string) Text { return Text{id, []thing{{shipment, id}}} }

// Plain is words that name nothing.
func Plain(words string) Text { return Text{words: words} }

// As names the same things in other words.
func (t Text) As(words string) Text { return Text{words, t.things} }

// String gives the words, which also lets the verbs %s and %q take a Text.
func (t Text) String() string { return t.words }

// Sprintf formats as package fmt does, and names all that the Texts among args do.
func Sprintf(format string, args ...any) Text {
	t := Text{words: fmt.Sprintf(format, args...)}
	for _, arg := range args {
		if part, isText := arg.(Text); isText {
			t.things = append(t.things, part.things...)
		}
	}
	return t
}

// Join is strings.Join for Texts.
func Join(parts []Text, separator string) Text {
	var t Text
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i], t.things = part.words, append(t.things, part.things...)
	}
	return t.As(strings.Join(words, separator))
}

// Few spells out the first few of a list and counts the rest. It names them all.
func Few(parts []Text) Text {
	all := Join(parts, ", ")
	if len(parts) <= shown {
		return all
	}
	return all.As(fmt.Sprintf("%s and %d more", Join(parts[:shown], ", "), len(parts)-shown))
}

// Some is Few for ids of one kind, such as Door, which it quotes.
func Some(of func(id string) Text, ids []string) Text {
	parts := make([]Text, len(ids))
	for i, id := range ids {
		parts[i] = of(id).As(strconv.Quote(id))
	}
	return Few(parts)
}

// Mentions lists the ids of the things that are named, each once. It is nil if there are none.
func (t Text) Mentions() *pb.Mentions {
	var ids [kinds][]string
	seen := map[thing]bool{}
	for _, named := range t.things {
		if named.id != "" && !seen[named] {
			ids[named.kind], seen[named] = append(ids[named.kind], named.id), true
		}
	}
	if len(seen) == 0 {
		return nil
	}
	return &pb.Mentions{
		Routes: ids[route], Doors: ids[door], Origins: ids[origin], Destinations: ids[destination], Vehicles: ids[vehicle], Shipments: ids[shipment],
	}
}
