package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

var (
	spanDash    = regexp.MustCompile(`(?i)^(.*?\d(?:[:h]\d\d|\s*[ap]m)(?::\d\d)?(?:\s*[ap]m)?)\s*(?:[-\x{2013}\x{2014}]|to)\s*(\d.*)$`)
	looseSpan   = regexp.MustCompile(`(?i)^(?:from )?(.+) to (.+)$|^(\d[\d.,]*)\s*[-\x{2013}]\s*(\d[\d.,:]*)$|^(?:from|after) (.+)()$|^(?:until|before|by) ()(.+)$`)
	halfDaySpan = regexp.MustCompile(`(?i)^([1-9]|1[0-2])(:\d\d)?\s*(?:[-\x{2013}\x{2014}]|to)\s*((\d\d?)(:\d\d)?\s*([ap])\.?m\.?)$`)
	// bareSpan may be a window, as 7-11 or 0700-1100 may.
	bareSpan     = regexp.MustCompile(`^([0-2]?\d(?:\.?[0-5]\d)?)\s*[-\x{2013}]\s*([0-2]?\d(?:\.?[0-5]\d)?)(?: ?h| Uhr)?$`)
	hasClock     = regexp.MustCompile(`(?i)\d(?::[0-5]\d|\s*[ap]m\b)`)
	betweenSpans = regexp.MustCompile(`(?i)\s*[|;&+\n]\s+|\s*[|;&\n]\s*|\s+(?:and|or)\s+`)
	// These may also stand inside a number or a date.
	perhapsBetweenSpans = []string{",", "/", " "}
)

// SplitSpan takes "07:00-11:00" apart, and gives nil for other text.
func SplitSpan(text string) []string {
	if m := halfDaySpan.FindStringSubmatch(text); m != nil { // 2-4pm begins in the afternoon, and 9-5pm in the morning
		minutes := func(hour, rest string) int { return Atoi(hour)%12*60 + Atoi(strings.TrimPrefix(rest, ":")) }
		if sameHalf := minutes(m[1], m[2]) < minutes(m[4], m[5]); sameHalf == strings.EqualFold(m[6], "p") {
			return []string{m[1] + m[2] + "pm", m[3]}
		}
		return []string{m[1] + m[2] + "am", m[3]}
	}
	if m := spanDash.FindStringSubmatch(text); m != nil && !strings.HasPrefix(spell.Fold(text), "from") {
		return m[1:]
	}
	return nil
}

// EndsOf is SplitSpan for a cell that is known to be a window. It takes bare numbers too, and one end may be blank.
func EndsOf(text string) []string {
	if ends := SplitSpan(text); ends != nil {
		return ends
	}
	if m := looseSpan.FindStringSubmatch(text); m != nil {
		return []string{m[1] + m[3] + m[5] + m[7], m[2] + m[4] + m[6] + m[8]}
	}
	return nil
}

// ShowsClock reports whether there is a time such as 7:30 or 7am anywhere in a text.
func ShowsClock(text string) bool { return hasClock.MatchString(text) }

// IsWindow reports whether a text is a window on the clock, whatever its heading.
func IsWindow(text string) bool {
	return SplitSpan(text) != nil || len(text) < 40 && ShowsClock(text) && EndsOf(text) != nil
}

// SpansOf takes a list of windows apart.
func SpansOf(text string) (spans []string) {
	for _, piece := range betweenSpans.Split(text, -1) {
		pieces := []string{piece}
		for _, separator := range perhapsBetweenSpans {
			if split := strings.Split(piece, separator); len(split) > 1 && !slices.ContainsFunc(split, func(s string) bool { return SplitSpan(strings.TrimSpace(s)) == nil }) {
				pieces = split
				break
			}
		}
		for _, span := range pieces {
			span = strings.TrimSpace(span)
			if span != "" {
				spans = append(spans, span)
			}
		}
	}
	return spans
}
