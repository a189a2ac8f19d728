// Package refusal is the error with which any part of the server turns a call down.
package refusal

import (
	"errors"
	"slices"

	"google.golang.org/grpc/codes"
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
