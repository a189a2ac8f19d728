package release_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
)

// object is plain JSON. What was stored is read as that, so that no field can go
// missing from both sides of a comparison.
type object = map[string]any

func decode[T any](t *testing.T, data []byte) (v T) {
	t.Helper()
	if err := json.Unmarshal(data, &v); err != nil {
		t.Fatalf("%v in %.300s", err, data)
	}
	return v
}

func plain(t *testing.T, m proto.Message) object {
	return decode[object](t, must(protojson.MarshalOptions{EmitDefaultValues: true}.Marshal(m))(t))
}

// wantKept fails for each value of before that now lacks or has changed. Objects may have gained fields.
func wantKept(t *testing.T, path string, before, now any) {
	t.Helper()
	wantWithin(t, 0, path, before, now)
}

// wantWithin is wantKept for figures that were worked out anew, and may round otherwise.
func wantWithin(t *testing.T, tolerance float64, path string, before, now any) {
	t.Helper()
	switch before := before.(type) {
	case object:
		if now, ok := now.(object); ok {
			for name, v := range before {
				wantWithin(t, tolerance, path+"."+name, v, now[name])
			}
			return
		}
	case []any:
		if now, ok := now.([]any); ok && len(now) == len(before) {
			for i, v := range before {
				wantWithin(t, tolerance, fmt.Sprintf("%s[%d]", path, i), v, now[i])
			}
			return
		}
	case float64:
		if now, ok := now.(float64); ok && math.Abs(now-before) <= tolerance {
			return
		}
	default:
		if before == now {
			return
		}
	}
	t.Errorf("%s is %v; in the release it was %v", path, now, before)
}
