package bench

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
)

// terminal is the day of "dockroute generate --destinations N".
func terminal(b *testing.B, destinations int) *pb.Instance {
	day, err := generate.Terminal(generate.Size{Destinations: destinations}, 1)
	if err != nil {
		b.Fatal(err)
	}
	return day
}
