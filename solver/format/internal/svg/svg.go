// Package svg pictures a plan: the dock's floor beside the map of its routes.
// An outbound door and its routes share a colour. A timed day has its timetable
// above them, and there a route shares a colour with its loading.
package svg

import (
	"bytes"
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
)

const (
	margin, headHeight, footHeight, gutter = 28.0, 112.0, 60.0, 44.0

	ink, faint, paper, panel, rule = "#1d2733", "#667383", "#ffffff", "#f4f6f9", "#d5dbe3"
	inboundColour, alarm           = "#5b6b7f", "#c62828"

	paleInbound, outboundColour, waitingColour = "#a9b4c2", "#1f6fc4", "#e09b00"
)

var palette = []string{
	"#1f77b4", "#e8710a", "#2c9a47", "#8e5bc4", "#d6336c", "#0f9fb0", "#a67c00", "#3d4fc4", "#b5533c", "#6b9a1f", "#c24fb0", "#0b7a66",
}

func routeColour(number int) string { return palette[(number-1)%len(palette)] }

type canvas struct{ bytes.Buffer }

type box struct{ x, y, width, height float64 }

// add writes markup. Every string among the args is escaped, so no id can become any.
func (c *canvas) add(format string, args ...any) {
	for i, arg := range args {
		switch v := arg.(type) {
		case string:
			args[i] = html.EscapeString(strings.Map(legible, v))
		case float64:
			args[i] = strings.TrimSuffix(strconv.FormatFloat(v, 'f', 1, 64), ".0")
		}
	}
	fmt.Fprintf(c, format+"\n", args...)
}

func legible(c rune) rune {
	if unicode.In(c, unicode.Cc, unicode.Bidi_Control) || c == '\ufffe' || c == '\uffff' {
		return unicode.ReplacementChar
	}
	return c
}

func (c *canvas) text(x, y, size float64, anchor, colour, text string) {
	c.add(`<text x="%v" y="%v" font-size="%v" text-anchor="%v" fill="%v">%v</text>`, x, y+0.35*size, size, anchor, colour, text)
}

func (c *canvas) title(at box, text string) {
	c.add(`<text x="%v" y="%v" font-size="14" font-weight="600" fill="%v">%v</text>`, at.x, at.y-10, ink, text)
}

func clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "\u2026"
	}
	return text
}

func amount(v float64) string { return fmt.Sprintf("%.6g", v) }

// Draw pictures a plan, which may be nil, under a title and a verdict.
func Draw(day *pb.Instance, plan *pb.Plan, title, verdict string, feasible bool) []byte {
	f := newFloor(day, plan)
	floorBox := box{margin, headHeight, f.width(), max(520, f.height())}
	side := min(floorBox.height, 1500)
	mapBox := box{floorBox.x + floorBox.width + gutter, headHeight, max(side, 620), side}
	width := mapBox.x + mapBox.width + margin
	tours := outcome.Tours(day, plan)
	chart := newChart(day, plan, tours, width-2*margin)
	if chart != nil {
		floorBox.y += chart.height() + gutter
	}
	key := newRouteKey(day, f.colours)
	roster, rosterTop := newRoster(day, plan, tours, key, width-2*margin), floorBox.y
	if roster != nil {
		floorBox.y += roster.height() + gutter
	}
	mapBox.y = floorBox.y
	height := floorBox.y + floorBox.height + footHeight

	heading := clip(title, 100)
	if f.timed {
		heading = fit(title, 20, width-2*margin)
	}

	c := &canvas{}
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%v" height="%v" viewBox="0 0 %v %v" role="img" font-family="%v">`,
		width, height, width, height, "Inter, Segoe UI, Helvetica, Arial, sans-serif")
	c.add(`<title>%v. %v</title>`, title, verdict)
	c.add(`<rect width="100%%" height="100%%" fill="%v"/>`, paper)
	c.add(`<text x="%v" y="40" font-size="20" font-weight="600" fill="%v">%v</text>`, margin, ink, heading)
	pen, size := faint, 14.0
	if !feasible {
		pen = alarm
	}
	if textWidth(verdict, size) > width-2*margin {
		size = 12
	}
	c.text(margin, 60, size, "start", pen, fit(verdict, size, width-2*margin))
	if chart != nil {
		chart.draw(c, headHeight)
	}
	if roster != nil {
		roster.draw(c, rosterTop)
	}
	f.draw(c, floorBox)
	drawMap(c, mapBox, day, plan, tours, key)
	c.add(`</svg>`)
	return c.Bytes()
}
