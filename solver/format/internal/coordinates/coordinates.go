// Package coordinates reads a place that is written in one cell, as maps and databases give it.
package coordinates

import (
	"regexp"
	"strconv"
	"strings"
)

// Pair is two coordinates, in the order in which they are written unless the text says which is which.
type Pair struct {
	First, Second float64
	// Labelled is set if it does say so. First is then the latitude, or y.
	Labelled bool
}

const (
	pointed = `([+-]?\d+(?:\.\d+)?)\x{b0}?`
	comma   = `([+-]?\d+(?:,\d+)?)\x{b0}?`
	// angle has degrees, and perhaps minutes and seconds.
	angle = `(\d+(?:[.,]\d+)?)\s*[\x{b0}\x{ba}]?\s*(?:(\d+(?:[.,]\d+)?)\s*['\x{2032}\x{2019}]\s*(?:(\d+(?:[.,]\d+)?)\s*(?:["\x{2033}\x{201d}]|''))?)?`
)

var (
	plain = []*regexp.Regexp{
		regexp.MustCompile(`^` + pointed + `(?:\s*[,;/|]\s*|\s+)` + pointed + `$`),
		regexp.MustCompile(`^` + comma + `(?:\s*[;/|]\s*|,?\s+)` + comma + `$`),
	}
	// oneNumber has a decimal comma.
	oneNumber = regexp.MustCompile(`^[+-]?\d+,\d+$`)
	wellKnown = regexp.MustCompile(`(?i)^(?:SRID=\d+;)?POINT\s*\(\s*` + pointed + `\s+` + pointed + `\s*\)$`)
	compass   = []*regexp.Regexp{
		regexp.MustCompile(`(?i)^()` + angle + `\s*([NS])[\s,;/]*()` + angle + `\s*([EWO])$`),
		regexp.MustCompile(`(?i)^([NS])\s*` + angle + `()[\s,;/]*([EWO])\s*` + angle + `()$`),
	}
)

// Parse reads "53.77, -1.92", "53,77; -1,92", "POINT(-1.92 53.77)", and degrees with the points of the compass.
func Parse(text string) (p Pair, ok bool) {
	if len(text) > 100 {
		return p, false
	}
	text = strings.NewReplacer("\u2212", "-", "\u00a0", " ").Replace(text)
	if m := wellKnown.FindStringSubmatch(text); m != nil {
		return Pair{number(m[2]), number(m[1]), true}, true
	}
	text = strings.Trim(text, "()[] ")
	for _, form := range plain {
		if m := form.FindStringSubmatch(text); m != nil && !oneNumber.MatchString(text) {
			return Pair{First: number(m[1]), Second: number(m[2])}, true
		}
	}
	for _, form := range compass {
		if m := form.FindStringSubmatch(text); m != nil {
			return Pair{degrees(m[1:6]), degrees(m[6:]), true}, true
		}
	}
	return p, false
}

// number is 0 for a part that is left out.
func number(text string) float64 {
	v, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return v
}

// degrees takes the parts of an angle between the two places where its point of the compass may stand.
func degrees(parts []string) float64 {
	v := number(parts[1]) + number(parts[2])/60 + number(parts[3])/3600
	if strings.ContainsAny(parts[0]+parts[4], "SsWw") {
		return -v
	}
	return v
}
