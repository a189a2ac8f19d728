package hours

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Period is a window, or a supplier's ready and due times. Its ends are fields of one message.
type Period struct {
	protoreflect.Message
	Start, End protoreflect.FieldDescriptor
}

// PeriodOf finds the period that a field of clock times belongs to.
func PeriodOf(m protoreflect.Message) (p Period, ok bool) {
	fields := m.Descriptor().Fields()
	switch m.Interface().(type) {
	case *pb.TimeWindow:
		return Period{m, fields.ByName("earliest"), fields.ByName("latest")}, true
	case *pb.Origin:
		return Period{m, fields.ByName("ready_time"), fields.ByName("due_time")}, true
	}
	return p, false
}

// unitsInHour is 1 for a day that counts in hours, or that will.
func unitsInHour(day *pb.Instance) float64 {
	if seconds := clock.SecondsIn(day.TimeUnit); seconds != 0 {
		return schema.SecondsInHour / seconds
	}
	return 1
}

// WindowsOf gives a store's windows, whether it has one or several.
func WindowsOf(d *pb.Destination) []*pb.TimeWindow {
	if d.TimeWindow != nil {
		return []*pb.TimeWindow{d.TimeWindow}
	}
	return d.TimeWindows
}

func sortWindows(d *pb.Destination) {
	slices.SortStableFunc(d.TimeWindows, func(a, b *pb.TimeWindow) int { return cmp.Compare(a.GetEarliest(), b.GetEarliest()) })
}
