package outcome

import (
	"slices"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestADriversNewsComesTogether(t *testing.T) {
	got := sentences(byRoute([]*pb.Change{
		{Kind: pb.ChangeKind_CHANGE_KIND_ROUTE_ORDER, Subject: "10", Message: "10 drives"},
		{Kind: pb.ChangeKind_CHANGE_KIND_ROUTE_ORDER, Subject: "2", Message: "2 drives"},
		{Kind: pb.ChangeKind_CHANGE_KIND_ROUTE_LOADING, Subject: "10", Message: "10 loads"},
		{Kind: pb.ChangeKind_CHANGE_KIND_ROUTE_LOADING, Subject: "2", Message: "2 loads"},
		{Kind: pb.ChangeKind_CHANGE_KIND_ORIGIN_UNLOADING, Subject: "mill", Message: "mill unloads"},
	}))
	if want := []string{"mill unloads", "2 drives", "2 loads", "10 drives", "10 loads"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
