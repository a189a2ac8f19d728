package page

import (
	"strings"
	"testing"
)

func TestPolicyAdmitsOnlyTheTilesHost(t *testing.T) {
	for url, want := range map[string]string{
		"": "",
		"https://tiles.example.com/{z}/{x}/{y}.png?key=k": " https://tiles.example.com",
		"https://{s}.example.com/{z}/{x}/{-y}{r}.png":     " https://*.example.com",
		"http://127.0.0.1:81?z={z}&x={x}&y={y}":           " http://127.0.0.1:81",
	} {
		tiles := Tiles{URL: url}
		if err := tiles.Check(); err != nil {
			t.Errorf("%s: %v", url, err)
		}
		if got := tiles.Policy(); !strings.HasPrefix(got, "default-src 'self'; img-src 'self' data:"+want+"; ") {
			t.Errorf("%s: the policy is %s", url, got)
		}
	}
}

func TestTilesThatCannotBeLoadedAreRefused(t *testing.T) {
	for tiles, want := range map[Tiles]string{
		{URL: "tiles.example.com/{z}/{x}/{y}.png"}:         "must begin with http",
		{URL: "https://me:secret@example.com/{z}/{x}/{y}"}: "no password",
		{URL: "https://example.com; img-src/{z}/{x}/{y}"}:  "host's name",
		{URL: "https://example.com/{z}/{x}.png"}:           "lacks {y}",
		{URL: "https://example.com/{z}/{x}/{y}?key={key}"}: "in braces",
		{Attribution: "Our own survey"}:                    "no tiles",
	} {
		if err := tiles.Check(); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%v: got %v, want %q", tiles, err, want)
		}
	}
}
