package sheet

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	// declaration is the line with which some exports name their separator.
	declaration = regexp.MustCompile(`\A"?(?i:sep)=([,;\t|])"?[ ,;\t]*\n`)
	// guarded is how exports keep a spreadsheet from dropping the zeros of an id.
	guarded = regexp.MustCompile(`\A="([^"]*)"\z`)
)

// ReadCSV reads UTF-8 with \n for line ends. Of comma, semicolon, tab and bar, it takes the
// separator that shows the most headings in one row, and of equals the one with the most even rows.
func ReadCSV(name string, text []byte, isHeading func(string) bool, budget *Budget) (*Sheet, *Error) {
	s := &Sheet{Name: name}
	if m := declaration.FindSubmatch(text); m != nil {
		s.Separator, text = rune(m[1][0]), text[len(m[0])-1:]
	} else {
		s.Separator = findSeparator(text, isHeading)
	}
	if err := budget.take(countCells(text, s.Separator), bytes.Count(text, []byte("\n")), 0); err != nil {
		return nil, err
	}
	// Forgiving a stray quote, as in 12" pipe, also lets an open one swallow the rows
	// after it. So it is the second try, and then no cell may span lines.
	err := s.readRecords(metered{bytes.NewReader(text), budget}, false)
	if err != nil && errors.Is(err, csv.ErrBareQuote) {
		s.Rows = nil
		err = s.readRecords(metered{bytes.NewReader(text), budget}, true)
	}
	if stopped := budget.spend(0); stopped != nil {
		return nil, stopped
	}
	if err != nil && errors.Is(err, errSwallowed) {
		return nil, &Error{Row: err.StartLine, Message: errSwallowed.Error()}
	} else if err != nil {
		return nil, &Error{Row: err.StartLine, Message: `a quote is never closed, or is followed by more text; inside quotes, write " as ""`}
	}
	return s, nil
}

// countCells is never too low, and needs no parsing: each cell ends at a separator or a line's end.
func countCells(text []byte, separator rune) int {
	return bytes.Count(text, []byte(string(separator))) + bytes.Count(text, []byte("\n"))
}

func newReader(text io.Reader, separator rune, forgiving bool) *csv.Reader {
	r := csv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.ReuseRecord = separator, -1, true
	r.LazyQuotes, r.TrimLeadingSpace = forgiving, separator != '\t'
	return r
}

func (s *Sheet) readRecords(text io.Reader, forgiving bool) *csv.ParseError {
	for r := newReader(text, s.Separator, forgiving); ; {
		record, err := r.Read()
		if err != nil {
			bad, _ := errors.AsType[*csv.ParseError](err) // else it is the end, or the budget has stopped it
			return bad
		}
		line, _ := r.FieldPos(0)
		cells := make([]Cell, len(record))
		for i, field := range record {
			if forgiving && strings.Contains(field, "\n") {
				return &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
			}
			if s.swallowsRows(record, i) {
				return &csv.ParseError{StartLine: line, Err: errSwallowed}
			}
			if field = trim(field); strings.HasPrefix(field, "=") {
				field = guarded.ReplaceAllString(field, "$1")
			}
			cells[i].Text = field
		}
		s.keep(Row{Number: line, Cells: cells})
	}
}

var errSwallowed = errors.New("a quoted cell runs over lines that look like rows; remove the stray quote, or the line break")

// swallowsRows reports whether a cell with line breaks would make several whole rows
// without its quotes, as when two stray ones happen to pair up.
func (s *Sheet) swallowsRows(record []string, i int) bool {
	if len(record) < 2 || !strings.Contains(record[i], "\n") || strings.Count(record[i], string(s.Separator)) < len(record)-1 {
		return false
	}
	separator, whole := string(s.Separator), 0
	for line := range strings.SplitSeq(strings.Repeat(separator, i)+record[i]+strings.Repeat(separator, len(record)-1-i), "\n") {
		if strings.Count(line, separator) >= len(record)-1 {
			whole++
		}
	}
	return whole > 1
}

func findSeparator(text []byte, isHeading func(string) bool) rune {
	text = text[:min(len(text), 1<<20)]
	best, bestScore := ',', []int{}
	for _, separator := range ",;\t|" {
		headings, even, widest, widths := 0, 0, 0, map[int]int{}
		r := newReader(bytes.NewReader(text), separator, true)
		for range 50 {
			record, err := r.Read()
			if err != nil {
				break
			}
			if width := len(record); width > 1 {
				widths[width]++
				even, widest = max(even, widths[width]), max(widest, width)
				headings = max(headings, len(slices.DeleteFunc(record[:min(width, 200)], func(field string) bool { return !isHeading(field) })))
			}
		}
		if score := []int{headings, even, widest}; slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}

// WriteCSV writes UTF-8 with commas, and a blank line between sheets. Where the text goes
// beyond ASCII it begins with a byte-order mark, without which Excel garbles it.
func WriteCSV(w io.Writer, sheets ...*Sheet) error {
	out := bufio.NewWriterSize(w, 1<<16) // it keeps the first error for Flush
	if slices.ContainsFunc(sheets, beyondASCII) {
		_, _ = out.WriteString("\ufeff")
	}
	var line []byte
	for i, s := range sheets {
		if i > 0 {
			_ = out.WriteByte('\n')
		}
		for _, row := range s.Rows {
			line = line[:0]
			for c, cell := range row.all() {
				if c > 0 {
					line = append(line, ',')
				}
				line = append(line, field(cell)...)
			}
			if _, err := out.Write(append(line, '\n')); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

func beyondASCII(s *Sheet) bool {
	wide := func(text string) bool {
		return strings.ContainsFunc(text, func(c rune) bool { return c > unicode.MaxASCII })
	}
	return slices.ContainsFunc(s.Rows, func(row Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell Cell) bool { return wide(cell.Text) && wide(field(cell)) })
	})
}

// innerFormula is what a spreadsheet that separates cells at semicolons would take for the start of a formula.
var innerFormula = regexp.MustCompile(`;[\s"]*[=+\-@]`)

func field(cell Cell) string {
	if cell.Kind == Number || cell.Kind == Time {
		return cell.String()
	}
	text := escape(cell.Text, true)
	if innerFormula.MatchString(text) {
		text = "'" + strings.ReplaceAll(strconv.Quote(cell.Text), ";", `\x3b`)
	}
	if strings.ContainsAny(text, `,;|"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
