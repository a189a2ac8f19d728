package format

import (
	"bytes"
	"regexp"

	"github.com/dockroute/dockroute/solver/format/internal/sol"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

type form int

const (
	unknownForm form = iota
	jsonForm
	vrplibForm
	solomonForm
	solForm
)

// marks tell the forms apart; the first that matches wins. JSON that opens with a
// comment counts as JSON, so that it gets a syntax error that says so.
var marks = []struct {
	form    form
	pattern *regexp.Regexp
}{
	{jsonForm, regexp.MustCompile(`\A[\s\pZ]*([{\[]|//|/\*)`)},
	{solForm, regexp.MustCompile(`(?im)^[\s\pZ]*(route[\s\pZ]*#?[\s\pZ]*\d+[\s\pZ]*:|cost[\s\pZ:]+\d|` + sol.NoSolution + `)`)},
	{vrplibForm, regexp.MustCompile(`(?im)^[\s\pZ]*((NAME|TYPE)[\s\pZ]*:|DIMENSION\b|\w+_SECTION\b)`)},
	{solomonForm, regexp.MustCompile(`(?im)^[\s\pZ]*(VEHICLES?[\s\pZ]+NUMBER|CUST[\s\pZ.]*NO)\b`)},
}

func detect(text []byte) form {
	text = bytes.TrimSpace(text)
	head := text[:min(len(text), 16<<10)]
	for _, mark := range marks {
		if mark.pattern.Match(head) {
			return mark.form
		}
	}
	return unknownForm
}

func opening(text []byte) string {
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return words.Quote(string(first))
}
