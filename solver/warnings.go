package solver

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

// warnings are the caller's, which are mere words, and then the solver's own.
type warnings struct {
	given []string
	own   []mention.Text
}

// fields gives them as every message has them. Each call makes its own copy.
func (w warnings) fields() (messages []string, details []*pb.WarningDetail) {
	messages = slices.Clone(w.given)
	for _, text := range w.own {
		messages = append(messages, text.String())
		details = append(details, &pb.WarningDetail{Message: text.String(), Mentions: text.Mentions()})
	}
	return messages, details
}
