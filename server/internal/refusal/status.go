package refusal

import (
	"errors"
	"fmt"
	"strings"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/protoadapt"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/solver"
)

// A status travels in trailers, which the gRPC of most languages caps at 8 KiB.
// The message goes twice, percent-encoded (up to 3 bytes for 1) and in base64
// (4 for 3) together with the details.
const (
	maxStatusMessage = 300
	maxDetailBytes   = 4600
	// maxProblemText keeps one absurdly long id from crowding out other problems.
	maxProblemText = 400
)

// moreProblems ends a list that was cut short, here or by the solver.
const moreProblems = "and %d more problems"

// These may end any call.
var (
	ErrShuttingDown = New(codes.Unavailable, "SHUTTING_DOWN", "the server is shutting down")
	ErrPanic        = New(codes.Internal, "PANIC", "the server hit a bug; its log has the details")
)

// Busy refuses a call that may pass later.
func Busy(reason, format string, args ...any) error {
	return New(codes.ResourceExhausted, reason, "the server is busy: "+fmt.Sprintf(format, args...)+"; try again later")
}

// Status is the one place where an error becomes a status.
func Status(err error) *status.Status {
	if input, ok := errors.AsType[*solver.InputError](err); ok {
		return badRequest(input.Problems)
	}
	if errors.Is(err, memory.ErrBusy) {
		err = New(codes.ResourceExhausted, "MEMORY_IN_USE", err.Error())
	} else if errors.Is(err, memory.ErrTooLarge) {
		err = New(codes.ResourceExhausted, "MEMORY_TOO_SMALL", err.Error())
	}
	if r, ok := errors.AsType[*Error](err); ok {
		return withDetail(status.New(r.Code, r.Message), &errdetails.ErrorInfo{Domain: "dockroute", Reason: r.Reason})
	}
	if s, ok := status.FromError(err); ok {
		return s
	}
	return status.FromContextError(err)
}

// badRequest lists as many problems as fit, and says how many more there are.
func badRequest(problems []solver.FieldProblem) *status.Status {
	problems, omitted := splitOmitted(problems)
	total := len(problems) + omitted
	detail := &errdetails.BadRequest{}
	for _, p := range problems {
		longer := append(detail.FieldViolations, &errdetails.BadRequest_FieldViolation{
			Field: clip(p.Field, maxProblemText), Description: clip(p.Description, maxProblemText),
		})
		if proto.Size(&errdetails.BadRequest{FieldViolations: longer}) > maxDetailBytes {
			break
		}
		detail.FieldViolations = longer
	}
	if more := total - len(detail.FieldViolations); more > 0 {
		detail.FieldViolations = append(detail.FieldViolations,
			&errdetails.BadRequest_FieldViolation{Description: fmt.Sprintf(moreProblems, more)})
	}

	first := solver.InputError{Problems: problems[:min(1, len(problems))]}
	message := clip(first.Error(), maxStatusMessage)
	if total > 1 {
		message += fmt.Sprintf(" (the first of %d problems)", total)
	}
	return withDetail(status.New(codes.InvalidArgument, message), detail)
}

// splitOmitted takes off the line with which the solver ends a very long list.
func splitOmitted(problems []solver.FieldProblem) (listed []solver.FieldProblem, omitted int) {
	if last := len(problems) - 1; last > 0 && problems[last].Field == "" {
		if _, err := fmt.Sscanf(problems[last].Description, moreProblems, &omitted); err == nil {
			return problems[:last], omitted
		}
	}
	return problems, 0
}

// clip returns valid UTF-8, without which a status cannot be encoded.
func clip(text string, bytes int) string {
	if len(text) > bytes {
		text = text[:bytes] + "..."
	}
	return strings.ToValidUTF8(text, "")
}

func withDetail(s *status.Status, detail protoadapt.MessageV1) *status.Status {
	if detailed, err := s.WithDetails(detail); err == nil {
		return detailed
	}
	return s
}
