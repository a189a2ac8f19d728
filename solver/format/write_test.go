package format_test

import (
	"bytes"
	"io"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestEveryFormSaysThatThereIsNoPlan(t *testing.T) {
	day, _ := formattest.FloorDay(t)
	for _, f := range format.ResultFormats() {
		var out bytes.Buffer
		if err := format.WriteResult(&out, f, day, &pb.Result{Status: pb.Status_STATUS_NOT_FOUND}); err != nil {
			t.Errorf("%s: %v", f, err)
		} else if f != format.XLSX && f != format.JSON && f != format.Sol {
			formattest.WantText(t, out.String(), "NO PLAN FOUND")
		}
	}
}

func TestUnknownFormat(t *testing.T) {
	if err := format.WriteResult(io.Discard, "pdf", nil, &pb.Result{}); err == nil {
		t.Error("got no error")
	}
}
