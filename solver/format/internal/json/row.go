package json

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
)

var rowOpening = regexp.MustCompile(`\A\{\s*"values"\s*:\s*\[`)

// plainRow reads a row of a matrix as it is usually written, several times faster than
// protojson's reflection. It leaves any other row, and so every error, to protojson.
func plainRow(row value) (values []float64, ok bool) {
	opening := rowOpening.Find(row)
	list, rest, _ := bytes.Cut(row[len(opening):], []byte("]"))
	if opening == nil || string(bytes.TrimSpace(rest)) != "}" {
		return nil, false
	}
	values = make([]float64, 0, bytes.Count(list, []byte(","))+1)
	for text := range bytes.SplitSeq(list, []byte(",")) {
		v, err := math.Inf(1), error(nil)
		// The syntax has been checked, so nothing is here that Go takes for a number and JSON does not.
		if text = bytes.TrimSpace(text); string(text) != `"Infinity"` {
			v, err = strconv.ParseFloat(string(text), 64)
		}
		if err != nil {
			return nil, false
		}
		values = append(values, v)
	}
	return values, true
}
