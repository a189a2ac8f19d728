package sheet

import (
	"encoding/xml"
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// style is what a cell's format says of its number.
type style struct {
	// date and time say what it shows of a number of days.
	date, time bool
	// digits is the width to which a format such as 00000 pads with zeros.
	digits int
}

// builtIn has the dates and times among the formats that a workbook names by id alone (ECMA-376, part 1,
// 18.8.30). Those from 27 to 36 and from 50 are East Asian and Thai. 34, 35, 55 and 56 are times in
// Chinese and dates in Japanese and Korean, which the size of the number tells apart.
func builtIn(id int) style {
	switch id {
	case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81:
		return style{date: true}
	case 18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56, 75, 76, 78, 79, 80:
		return style{time: true}
	case 22, 77:
		return style{date: true, time: true}
	}
	return style{}
}

// literals are the parts of a number format that are no placeholder. [h] and its like are one.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|am/pm`)

func styleOf(code string) style {
	code = literals.ReplaceAllString(strings.ToLower(code), "")
	if strings.Trim(code, "0") == "" {
		return style{digits: min(len(code), 30)}
	}
	st := style{time: strings.ContainsAny(code, "hs") || strings.Contains(code, "[m")}
	// An m is the month unless hours or seconds are near, and aaa is the day of the week.
	month := strings.Contains(code, "mmm") || !st.time && strings.Contains(code, "m") && !strings.ContainsAny(code, "0#?")
	st.date = strings.ContainsAny(code, "dy") || month || strings.Contains(code, "aaa")
	return st
}

func (w *workbook) readStyles(part string) error {
	custom, section := map[int]style{}, ""
	return w.walk(part, func(_ *xml.Decoder, e xml.StartElement) error {
		id, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch name := e.Name.Local; {
		case name == "numFmts" || name == "cellXfs" || name == "cellStyleXfs" || name == "dxfs":
			section = name
		case len(w.styles)+len(custom) > 1<<18:
			return errors.New("it has too many styles")
		case name == "numFmt" && section == "numFmts":
			if code := attribute(e, "formatCode"); code != "" {
				custom[id] = styleOf(code[:min(len(code), 255)])
			}
		case name == "xf" && section == "cellXfs":
			st, isCustom := custom[id]
			if !isCustom {
				st = builtIn(id)
			}
			w.styles = append(w.styles, st)
		}
		return nil
	})
}

func (w *workbook) styleAt(index string) style {
	if i, _ := strconv.Atoi(index); i >= 0 && i < len(w.styles) {
		return w.styles[i]
	}
	return style{}
}
