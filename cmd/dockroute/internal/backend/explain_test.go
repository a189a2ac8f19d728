package backend

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func TestAServersOwnRefusalGetsNoHintAboutTheConnection(t *testing.T) {
	err := status.Error(codes.Unavailable, "the job store does not answer: dial tcp: connection refused")
	if got := (&Server{}).Explain(err).Error(); !strings.HasSuffix(got, "(Unavailable)") {
		t.Errorf("got %q", got)
	}
}
