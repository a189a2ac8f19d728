// Package refusal is the error with which any part of the server turns a call down, and its gRPC status.
package refusal

import (
	"errors"
	"slices"

	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/solver"
)

// Error has its code, and a reason for programs to go by.
type Error struct {
	Code            codes.Code
	Reason, Message string
}

// New makes one.
func New(code codes.Code, reason, message string) error { return &Error{code, reason, message} }

func (e *Error) Error() string { return e.Message }

// ErrUploadStalled ends a request that has been given memory, and does not arrive.
var ErrUploadStalled = New(codes.DeadlineExceeded, "UPLOAD_STALLED", "the request has stopped arriving, or comes at less than 1 MiB a minute; send it again")

// Has reports whether err is a refusal with one of the codes.
func Has(err error, among ...codes.Code) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && slices.Contains(among, e.Code)
}

// Invalid is bad input with one problem.
func Invalid(field, description string) error {
	return &solver.InputError{Problems: []solver.FieldProblem{{Field: field, Description: description}}}
}
