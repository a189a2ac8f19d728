package words

import (
	"cmp"
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Title names a day and gives its size.
func Title(day *pb.Instance) string {
	return fmt.Sprintf("%s: %s, %s, %s", cmp.Or(day.GetName(), "Day"), Plural(len(day.GetDock().GetDoors()), "door"),
		Plural(len(day.GetOrigins()), "origin"), Plural(len(day.GetDestinations()), "destination"))
}
