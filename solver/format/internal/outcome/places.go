package outcome

import (
	"cmp"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Place is an origin or a destination as people know it.
type Place struct{ ID, Name, Address string }

// described is an Origin or a Destination.
type described interface {
	GetId() string
	GetName() string
	GetAddress() string
}

// PlaceOf takes an Origin or a Destination.
func PlaceOf(d described) Place { return Place{d.GetId(), d.GetName(), d.GetAddress()} }

// Short is the name, or else the id, for where there is room for only one.
func (p Place) Short() string { return cmp.Or(p.NameLine(), p.ID) }

// Label is "Mill Lane Bakery [S7]", or the id alone. Two places may have one name, and messages use the id.
func (p Place) Label() string {
	if p.Short() == p.ID {
		return p.ID
	}
	return p.Short() + " [" + p.ID + "]"
}

// NameLine has spaces for the line breaks of a name.
func (p Place) NameLine() string { return oneLine(p.Name, " ") }

// AddressLine has commas for the line breaks of an address.
func (p Place) AddressLine() string { return oneLine(p.Address, ", ") }

// InFull is the label and the address.
func (p Place) InFull() string {
	if address := p.AddressLine(); address != "" {
		return p.Label() + ", " + address
	}
	return p.Label()
}

func oneLine(text, separator string) string {
	var lines []string
	for line := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		if line = strings.Trim(line, " \t"+separator); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, separator)
}

// Places holds, by id, those that have a name or an address.
type Places map[string]Place

// Of knows every id, if only as an id.
func (all Places) Of(id string) Place { return cmp.Or(all[id], Place{ID: id}) }

// Origins gives those of a day that have a name or an address.
func Origins(day *pb.Instance) Places { return placesOf(day.GetOrigins()) }

// Destinations gives those of a day that have a name or an address.
func Destinations(day *pb.Instance) Places { return placesOf(day.GetDestinations()) }

func placesOf[T described](list []T) Places {
	all := Places{}
	for _, d := range list {
		if p := PlaceOf(d); p.Name != "" || p.Address != "" {
			all[p.ID] = p
		}
	}
	return all
}
