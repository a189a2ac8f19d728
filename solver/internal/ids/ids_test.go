package ids_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/ids"
)

func TestKeys(t *testing.T) {
	for id, want := range map[string]string{
		"0105": "105", "105.0": "105", "1.10": "1.1", "000": "0", "100": "100", "0070/010": "70/10", "SO-07/01": "SO-07/1",
		"S01": "S01", "01a": "01a", "0.1.0": "0.1.0", ".50": ".50", "": "", "cafe\u0301": "caf\u00e9",
	} {
		if got := ids.Key(id); got != want {
			t.Errorf("%q has the key %q, want %q", id, got, want)
		}
	}
}

func TestSpellingsPairOneToOne(t *testing.T) {
	set := func(list string) *ids.Set {
		s := &ids.Set{}
		for id := range strings.FieldsSeq(list) {
			s.Add(id)
		}
		return s
	}
	got, doubtful := set("01 2 03 003 4 5 06 006").Spellings(set("1 02 3 04 004 5 05 06 6 7"))
	if want := map[string]string{"1": "01", "02": "2", "6": "006"}; !maps.Equal(got, want) || !slices.Equal(doubtful, []string{"3", "04", "004"}) {
		t.Errorf("got %v, with doubts about %q", got, doubtful)
	}
}
