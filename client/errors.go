package client

import (
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/solver"
)

// inputError reads like the embedded solver's error, and keeps its status.
type inputError struct {
	input  *solver.InputError
	status *status.Status
}

func (e *inputError) Error() string              { return e.input.Error() }
func (e *inputError) Unwrap() error              { return e.input }
func (e *inputError) GRPCStatus() *status.Status { return e.status }

// fromStatus turns INVALID_ARGUMENT into an inputError, and leaves all else as it is.
func fromStatus(err error) error {
	s := status.Convert(err)
	if s.Code() != codes.InvalidArgument {
		return err
	}
	var problems []solver.FieldProblem
	for _, detail := range s.Details() {
		if bad, ok := detail.(*errdetails.BadRequest); ok {
			for _, v := range bad.FieldViolations {
				problems = append(problems, solver.FieldProblem{Field: v.Field, Description: v.Description})
			}
		}
	}
	// A proxy may have dropped the details.
	if problems == nil {
		problems = []solver.FieldProblem{{Description: s.Message()}}
	}
	return &inputError{input: &solver.InputError{Problems: problems}, status: s}
}
