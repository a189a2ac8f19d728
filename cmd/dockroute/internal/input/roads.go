package input

import (
	"cmp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Filler gives a day with a router's matrices.
type Filler func(*pb.Instance) (filled *pb.Instance, warnings []string, err error)

// takeRoads comes before a plan is read, as the times of an edited plan follow from the roads.
func (d *Day) takeRoads(fill Filler) error {
	// The reader did not know that the speed would be replaced.
	d.Warnings = slices.DeleteFunc(d.Warnings, func(warning string) bool {
		return strings.HasSuffix(warning, "unless a router is asked") || strings.HasPrefix(warning, "the speed was read as")
	})
	d.Instance.Travel = cmp.Or(d.Instance.Travel, &pb.Travel{})
	if d.Instance.Travel.Roads = true; fill == nil {
		return nil
	}
	filled, warnings, err := fill(d.Instance)
	if err != nil {
		return d.Locate(err)
	}
	d.Instance, d.Warnings = filled, append(d.Warnings, warnings...)
	return nil
}
