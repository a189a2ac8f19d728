package floor

import (
	"math"
	"strconv"

	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

func textCell(text string) sheet.Cell { return sheet.Cell{Text: text} }

func countCell(n int) sheet.Cell { return sheet.NumberCell(float64(n)) }

// routeCell is a number if the id is one, as routes were before they had ids.
func routeCell(id string) sheet.Cell {
	if n, numbered := outcome.RouteNumber(id); numbered {
		return countCell(n)
	}
	return textCell(id)
}

// sumCell drops the noise of a sum such as 0.1 + 0.2.
func sumCell(v float64) sheet.Cell {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64)
	return sheet.NumberCell(v)
}

func roundedCell(v float64) sheet.Cell {
	v, _ = strconv.ParseFloat(words.Decimal(v), 64)
	return sheet.NumberCell(v)
}

func timeCell(c clock.Day, v *float64) sheet.Cell {
	if v == nil || math.IsInf(*v, 1) {
		return sheet.Cell{}
	}
	if seconds, ok := c.Minute(*v); ok {
		return sheet.TimeCell(seconds)
	}
	return roundedCell(*v)
}
