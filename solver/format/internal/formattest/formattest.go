// Package formattest holds the days and checks that the tests of the formats share.
// It reads and writes through package format, as a user does.
package formattest

import (
	"errors"
	"os"
	"strings"
	"testing"
	"unicode"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// File has no name.
func File(text string) format.File { return format.File{Data: []byte(text)} }

// Edit replaces the first match of each old text with the new one after it.
func Edit(t testing.TB, text string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the fixture lacks %q", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

// Parse reads a day that must have no problem.
func Parse(t testing.TB, text string) *pb.Instance {
	t.Helper()
	instance, _, err := format.ParseInstance(File(text))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// Evaluate reads a plan and costs it.
func Evaluate(t testing.TB, instance *pb.Instance, planText string) *pb.EvaluateResponse {
	t.Helper()
	plan, err := format.ParsePlan(instance, File(planText))
	if err != nil {
		t.Fatal(err)
	}
	e, err := solver.Evaluate(instance, plan)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// Written gives a result or an evaluation in a form.
func Written(t testing.TB, f format.Format, instance *pb.Instance, m proto.Message) string {
	t.Helper()
	var out strings.Builder
	var err error
	switch m := m.(type) {
	case *pb.Result:
		err = format.WriteResult(&out, f, instance, m)
	case *pb.EvaluateResponse:
		err = format.WriteEvaluation(&out, f, instance, m)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// WantProblems checks that err lists exactly these problems, each given by how it begins.
func WantProblems(t *testing.T, err error, want ...string) {
	t.Helper()
	if _, ok := errors.AsType[*solver.InputError](err); !ok {
		t.Fatalf("got %v, want an InputError", err)
	}
	got := strings.Split(err.Error(), "\n")
	ok := len(got) == len(want)
	for i := 0; ok && i < len(got); i++ {
		ok = strings.HasPrefix(got[i], want[i])
	}
	if !ok {
		t.Errorf("got:\n%v\nwant:\n%s", err, strings.Join(want, "\n"))
	}
}

// Refusal is a fixture's edits, and the problems that they must cause.
type Refusal struct{ Edits, Want []string }

// WantRefusals runs a subtest for each case.
func WantRefusals(t *testing.T, fixture string, cases map[string]Refusal) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			_, _, err := format.ParseInstance(File(Edit(t, fixture, c.Edits...)))
			WantProblems(t, err, c.Want...)
		})
	}
}

// WantText checks that the text holds each piece.
func WantText(t *testing.T, text string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			t.Errorf("%q is not in:\n%s", piece, text)
		}
	}
}

// Read gives the content of a file.
func Read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// WantPrintable checks that the text has no control character but line ends.
func WantPrintable(t *testing.T, text string) {
	t.Helper()
	if strings.ContainsFunc(text, func(c rune) bool { return c != '\n' && unicode.IsControl(c) }) {
		t.Errorf("got a control character in %q", text)
	}
}

// WantInputError checks that err lists problems, and can be printed.
func WantInputError(t *testing.T, err error) {
	t.Helper()
	if e, ok := errors.AsType[*solver.InputError](err); !ok || len(e.Problems) == 0 {
		t.Fatalf("got %#v, want an InputError with problems", err)
	}
	WantPrintable(t, err.Error())
}
