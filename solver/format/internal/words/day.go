package words

import (
	"cmp"
	"fmt"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Title names a day and gives its date and size.
func Title(day *pb.Instance) string {
	name := cmp.Or(day.GetName(), "Day")
	if !strings.Contains(name, day.GetDate()) {
		name += ", " + day.GetDate()
	}
	return fmt.Sprintf("%s: %s, %s, %s", name, Plural(len(day.GetDock().GetDoors()), "door"),
		Plural(len(day.GetOrigins()), "origin"), Plural(len(day.GetDestinations()), "destination"))
}
