package release_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"
)

// schema is a message or a field in /openapi.json.
type schema struct {
	Ref        string `json:"$ref"`
	Items      *schema
	Properties map[string]schema
}

// message names the type of a field, or of its entries.
func (s schema) message() string {
	return strings.TrimPrefix(cmp.Or(s.Items, &s).Ref, "#/definitions/")
}

// fieldUse tells for each field that the stored messages can have whether one gives it a value.
type fieldUse struct {
	messages map[string]schema
	used     map[string]bool
}

// expect adds the fields of a message, and of those within it.
func (u fieldUse) expect(message string) {
	for name, field := range u.messages[message].Properties {
		if _, known := u.used[message+"."+name]; !known {
			u.used[message+"."+name] = false
			u.expect(field.message())
		}
	}
}

// note reports whether a value is more than its default.
func (u fieldUse) note(message string, value any) bool {
	switch value := value.(type) {
	case []any:
		for _, entry := range value {
			u.note(message, entry)
		}
		return len(value) > 0
	case object:
		for name, inner := range value {
			if u.note(u.messages[message].Properties[name].message(), inner) {
				u.used[message+"."+name] = true
			}
		}
		return len(value) > 0
	case string:
		return value != "" && value != "0" && !strings.HasSuffix(value, "_UNSPECIFIED")
	}
	return value != nil && value != false && value != 0.0
}

// It fails when RELEASED moves and no set is added, or the set leaves a field unguarded.
func TestReleasedFieldsAreAllInItsSet(t *testing.T) {
	t.Parallel()
	api := decode[openAPI](t, serve(t, releasedBinary(t), t.TempDir()).ok(t, "GET", "/openapi.json", nil))
	at := slices.IndexFunc(sets, func(s set) bool { return strings.HasPrefix(*releasedCommit, s.release) })
	if at < 0 {
		t.Fatalf("no set of files is of the release %q; add one with testdata/write", *releasedCommit)
	}
	s, u := sets[at], fieldUse{api.Definitions, map[string]bool{}}
	u.expect("v1CreateJobRequest")
	u.expect("v1Job")
	if len(u.used) == 0 {
		t.Fatal("found no fields in the release")
	}
	// A job's day does not count for the days, as it is not stored as tables.
	for _, name := range s.names(t, "days", ".json") {
		u.note("v1Instance", decode[any](t, s.read(t, "days/"+name+".json")))
	}
	for _, name := range s.names(t, "results", ".json") {
		u.note("v1Result", decode[any](t, s.read(t, "results/"+name+".json")))
	}
	for _, name := range s.names(t, "jobs", ".request.json") {
		request := decode[object](t, s.read(t, "jobs/"+name+".request.json"))
		request["instance"] = true
		u.note("v1CreateJobRequest", request)
		u.note("v1Job", decode[watched](t, s.read(t, "jobs/"+name+".json")).Job)
	}
	for field, used := range u.used {
		if !used {
			t.Errorf("no file of %s uses %s", s.release, field)
		}
	}
}
