package live

import (
	"cmp"
	"math"
	"strings"
)

// ink is the parameter of a Select Graphic Rendition sequence.
type ink string

const (
	plain  ink = ""
	strong ink = "1"
	faint  ink = "2"
	accent ink = "36"
)

// span is a piece of a line. Each of its runes is one column wide.
type span struct {
	ink  ink
	text string
}

// theme is what the terminal can show.
type theme struct {
	colour        bool
	filled, empty string
	levels        []rune
}

func themeFor(getenv func(string) string) theme {
	t := theme{colour: getenv("NO_COLOR") == "", filled: "━", empty: "─", levels: []rune("▁▂▃▄▅▆▇█")}
	if !t.colour {
		t.empty = "·" // weight alone hardly tells the two lines apart
	}
	// An unset locale is usual in containers, whose terminals do speak UTF-8.
	locale := strings.ToLower(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"), "utf"))
	if !strings.Contains(locale, "utf") {
		t.filled, t.empty, t.levels = "=", ".", []rune("_.-=*#")
	}
	return t
}

// line joins spans, cut off at width columns.
func (t theme) line(width int, spans []span) string {
	var line strings.Builder
	for _, s := range spans {
		runes := []rune(s.text)
		runes = runes[:max(0, min(len(runes), width))]
		width -= len(runes)
		if t.colour && s.ink != plain && len(runes) > 0 {
			line.WriteString("\x1b[" + string(s.ink) + "m" + string(runes) + "\x1b[0m")
		} else {
			line.WriteString(string(runes))
		}
	}
	return line.String()
}

func (t theme) bar(share float64, width int) []span {
	width = max(width, 0)
	filled := int(math.Round(clamp(share) * float64(width)))
	return []span{{accent, strings.Repeat(t.filled, filled)}, {faint, strings.Repeat(t.empty, width-filled)}}
}

// sparkline draws costs above their least. The scale is a square root, or the
// first steep drop would flatten all later gains.
func (t theme) sparkline(costs []float64) span {
	low, high := math.Inf(1), math.Inf(-1)
	for _, c := range costs {
		low, high = min(low, c), max(high, c)
	}
	runes := make([]rune, len(costs))
	for i, c := range costs {
		runes[i] = t.levels[int(math.Round(math.Sqrt(clamp((c-low)/(high-low)))*float64(len(t.levels)-1)))]
	}
	return span{accent, string(runes)}
}

// clamp keeps a share between 0 and 1, and turns NaN into 0.
func clamp(share float64) float64 {
	if share > 0 {
		return min(share, 1)
	}
	return 0
}
