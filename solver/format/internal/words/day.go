package words

import (
	"cmp"
	"fmt"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Dated names a day and gives its date.
func Dated(day *pb.Instance) string {
	name := cmp.Or(day.GetName(), "Day")
	if !strings.Contains(name, day.GetDate()) {
		name += ", " + day.GetDate()
	}
	return name
}

// Title is Dated with the day's size.
func Title(day *pb.Instance) string {
	return fmt.Sprintf("%s: %s, %s, %s", Dated(day), Plural(len(day.GetDock().GetDoors()), "door"),
		Plural(len(day.GetOrigins()), "origin"), Plural(len(day.GetDestinations()), "destination"))
}
