package clock

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Writer writes figures for a message.
type Writer func(float64) string

// coarsest is the first writer by which two figures that differ also read differently, or else the last.
func coarsest(a, b float64, writers ...Writer) Writer {
	for _, write := range writers {
		if a == b || write(a) != write(b) {
			return write
		}
	}
	return writers[len(writers)-1]
}

// decimals writes at most so many decimals, and more for what is below 1.
func decimals(most int) Writer {
	return func(v float64) string {
		size, places := math.Abs(v), most
		if size == 0 || !(size >= 1e-6 && size < 1e15) {
			return strconv.FormatFloat(v, 'g', most+4, 64)
		}
		if size < 1 {
			places -= int(math.Floor(math.Log10(size)))
		}
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', places, 64), "0"), ".")
	}
}

// Number writes a quantity, distance or cost.
func Number(v float64) string { return decimals(2)(v) }

// Numbers is Number, with the decimals that it takes to tell a from b.
func Numbers(a, b float64) Writer {
	return coarsest(a, b, Number, decimals(4), decimals(6), decimals(9), decimals(13))
}

// Moment writes a time: on the clock and to the minute, or else as a number.
func (c Day) Moment(v float64) string { return c.Text(v, Number) }

// Apart is Moment, with the seconds or decimals that it takes to tell a from b.
func (c Day) Apart(a, b float64) Writer {
	number := Numbers(a, b)
	toParts := func(digits int) Writer {
		return func(v float64) string {
			if _, ok := c.Minute(v); !ok {
				return number(v)
			}
			whole, fraction, _ := strings.Cut(strconv.FormatFloat(v*float64(c), 'f', digits, 64), ".")
			seconds, _ := strconv.Atoi(whole)
			if fraction = strings.TrimRight(fraction, "0"); fraction == "" {
				return Format(seconds)
			}
			return fmt.Sprintf("%s:%02d.%s", Format(seconds/60*60), seconds%60, fraction)
		}
	}
	return coarsest(a, b, func(v float64) string { return c.Text(v, number) }, toParts(0), toParts(3), toParts(9))
}

// Length writes a length of time, as 45 min or 9 h 30 min, so that it cannot be taken for a clock reading.
func (c Day) Length(v float64) string { return c.Lengths(v, v)(v) }

// Lengths is Length, with the decimals that it takes to tell a from b.
func (c Day) Lengths(a, b float64) Writer {
	if c == 0 {
		return Numbers(a, b)
	}
	perMinute := 60 / float64(c)
	number := Numbers(a/perMinute, b/perMinute)
	inMinutes := func(v float64) string { return number(v/perMinute) + " min" }
	return coarsest(a, b, func(v float64) string {
		minutes := math.Round(v / perMinute)
		hours, rest := Number(math.Floor(minutes/60))+" h", math.Mod(minutes, 60)
		switch {
		case minutes < 10:
			return inMinutes(v)
		case minutes < 120:
			return Number(minutes) + " min"
		case rest == 0:
			return hours
		}
		return hours + " " + Number(rest) + " min"
	}, inMinutes)
}
