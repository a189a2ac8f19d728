package svg

// labels writes text on the map, beside its point, where it covers no earlier label and no place.
type labels struct {
	within box
	taken  []box
}

const labelSize = 11.0

func (b box) overlaps(o box) bool {
	return b.x < o.x+o.width && o.x < b.x+b.width && b.y < o.y+o.height && o.y < b.y+b.height
}

// avoid keeps labels off the dots of places.
func (l *labels) avoid(points [][2]float64, radius float64) {
	for _, p := range points {
		l.taken = append(l.taken, box{p[0] - radius, p[1] - radius, 2 * radius, 2 * radius})
	}
}

func (l *labels) free(b box) bool {
	for _, o := range l.taken {
		if b.overlaps(o) {
			return false
		}
	}
	return b.x > l.within.x && b.x+b.width < l.within.x+l.within.width
}

// try reports whether there was room. The text is anchored at the end nearest its point, as its width is a guess.
func (l *labels) try(c *canvas, at [2]float64, colour, text string, weight int) bool {
	const gap, height = 7.0, labelSize + 1
	width := textWidth(text, labelSize)
	for _, spot := range []struct{ side, top float64 }{
		{1, -height / 2}, {-1, -height / 2}, {1, -height - 2}, {-1, -height - 2}, {1, 2}, {-1, 2}, {0, -height - gap}, {0, gap},
	} {
		x := at[0] + spot.side*gap
		b := box{x + (spot.side-1)*width/2, at[1] + spot.top, width, height}
		if l.free(b) {
			l.taken = append(l.taken, b)
			c.add(`<text x="%v" y="%v" font-size="%v" font-weight="%v" text-anchor="%v" fill="%v" stroke="%v" stroke-width="3" paint-order="stroke">%v</text>`,
				x, b.y+labelSize-1, labelSize, weight, []string{"end", "middle", "start"}[int(spot.side)+1], colour, panel, text)
			return true
		}
	}
	return false
}
