package vrplib

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// numbering is how a file counts its nodes or its vehicles, and the keyword that says how many there are.
type numbering struct {
	thing, keyword string
	first, count   int
}

// eachRow reads a section, if it is given, that must have one line for each thing.
// Without columns, a line may have any number of values after the thing's own.
func (v *reader) eachRow(name string, of numbering, columns []string, read func(i, line int, values []string)) {
	p := v.parts[name]
	if p == nil {
		return
	}
	if columns != nil {
		columns = append([]string{of.thing + " number"}, columns...)
	}
	lineOf, rows := make([]int, of.count), 0
	for l := range p.rows() {
		if rows++; rows > of.count {
			continue
		}
		var values []string
		if columns == nil {
			values = strings.Fields(l.Text)
		} else if values = v.Columns(l, columns...); values == nil {
			continue
		}
		number, ok := v.Whole(l.Number, "the "+of.thing+" number", values[0], of.first, of.first+of.count-1)
		if i := number - of.first; ok && lineOf[i] != 0 {
			v.AddLine(l.Number, "%s %d is already on line %d", of.thing, number, lineOf[i])
		} else if ok {
			lineOf[i] = l.Number
			read(i, l.Number, values[1:])
		}
	}
	if rows < of.count {
		v.AddLine(p.line, "%s has %s, and %s is %d; the first %s that it lacks is %d",
			name, words.Plural(rows, "line"), of.keyword, of.count, of.thing, of.first+slices.Index(lineOf, 0))
	} else if rows > of.count {
		v.AddLine(p.line, "%s has %s, and %s is %d", name, words.Plural(rows, "line"), of.keyword, of.count)
	}
}
