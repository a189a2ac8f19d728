package json

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"unicode/utf8"

	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// rootObject returns the object that the text holds, or nil after reporting why there is none.
func rootObject(text []byte, r *report.Report) value {
	if !json.Valid(text) {
		reportSyntax(text, r)
		return nil
	}
	root := value(bytes.TrimSpace(text))
	if !root.isObject() {
		r.Add("", "the file holds %s; it must hold one object, in { }", root.describe())
		return nil
	}
	return root
}

var nonFinite = regexp.MustCompile(`\A(?i:inf|nan)`)

func reportSyntax(text []byte, r *report.Report) {
	// The added line end makes every cut-off value fail at or past the end of the text.
	err := json.Unmarshal(append(text[:len(text):len(text)], '\n'), &struct{}{})
	offset := len(text)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = min(max(int(syntax.Offset)-1, 0), len(text))
	}
	before, rest := bytes.TrimSpace(text[:offset]), text[offset:]
	c, _ := utf8.DecodeRune(rest)
	cause := fmt.Sprint(err)
	switch {
	case len(rest) == 0:
		offset, cause = len(bytes.TrimRight(text, space)), "the file ends before its brackets and quotes are closed"
	case (c == '}' || c == ']') && bytes.HasSuffix(before, []byte(",")):
		offset = bytes.LastIndexByte(text[:offset], ',')
		cause = fmt.Sprintf("JSON allows no comma before %q", c)
	case c == '/' || c == '#':
		cause = "JSON allows no comments"
	case bytes.ContainsRune([]byte("'‘’“”„"), c):
		cause = fmt.Sprintf("found %c where JSON needs a straight double quote", c)
	case nonFinite.Match(rest) && len(before) > 0 && bytes.ContainsRune([]byte(":,[-"), rune(before[len(before)-1])):
		cause = `found a word without quotes; in a travel matrix, no road is "Infinity"`
	case c >= utf8.RuneSelf:
		cause = fmt.Sprintf("invalid character %+q outside a string", c)
	}
	line, column := decode.Position(text, offset)
	r.Add(fmt.Sprintf("line %d, column %d", line, column), "%s", cause)
}
