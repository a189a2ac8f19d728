package sheet

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
)

// maxColumns is the width of a workbook's sheet.
const maxColumns = 16384

// span is a run of columns, counted from 0.
type span struct{ first, last int }

// ColumnHidden reports whether a workbook keeps a column, counted from 0, out of sight.
func (s *Sheet) ColumnHidden(column int) bool {
	i, _ := slices.BinarySearchFunc(s.hiddenColumns, column, func(r span, column int) int { return cmp.Compare(r.last, column) })
	return i < len(s.hiddenColumns) && s.hiddenColumns[i].first <= column
}

// hideColumns notes the range of a col element, if it is hidden. The ranges of a sheet do not overlap.
func (s *Sheet) hideColumns(e xml.StartElement) {
	first, _ := strconv.Atoi(attribute(e, "min"))
	last, _ := strconv.Atoi(attribute(e, "max"))
	if hidden(e, "width") && 1 <= first && first <= last && len(s.hiddenColumns) < maxColumns {
		i, _ := slices.BinarySearchFunc(s.hiddenColumns, first-1, func(r span, column int) int { return cmp.Compare(r.first, column) })
		s.hiddenColumns = slices.Insert(s.hiddenColumns, i, span{first - 1, last - 1})
	}
}

// hidden reports whether a row or column is hidden, or has been dragged to no size.
func hidden(e xml.StartElement, size string) bool {
	if text := attribute(e, size); text != "" {
		if v, err := strconv.ParseFloat(text, 64); err == nil && v == 0 && isTrue(attribute(e, "customHeight")+attribute(e, "customWidth")) {
			return true
		}
	}
	return isTrue(attribute(e, "hidden"))
}
