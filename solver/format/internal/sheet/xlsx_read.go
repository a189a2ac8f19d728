package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// IsWorkbook reports whether data is a zip archive, or the container of an old or locked workbook.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

// workbook streams the XML of a workbook itself. excelize tells a cell's type and format only once it has
// laid out the whole grid, which no Budget can meter or stop. With both, excelize 2.11 took 3.8 s of CPU and
// 132 MB for a matrix of 500 places, against 1.0 s and 39 MB here; and 710 MB, against 16, for a file
// of 8 kB that has 200 cells in the last column.
type workbook struct {
	parts    map[string]*zip.File
	unpacked uint64
	budget   *Budget
	strings  []string
	styles   []style
	// from1904 and from1899 are set if dates count from that year, and not from 1900.
	from1904, from1899 bool
	// uncalculated is set if the workbook says that its formulas' results are not to be relied on.
	uncalculated bool
	// stylesLost is set if it names a part for its styles, and has none.
	stylesLost bool
	// merged counts the cells that were given the value of a merged one.
	merged int
}

// ReadXLSX reads the wanted sheets of a workbook, and gives the others no rows.
func ReadXLSX(data []byte, wanted func(name string) bool, budget *Budget) ([]*Sheet, *Error) {
	if !bytes.HasPrefix(data, []byte("PK")) {
		return nil, &Error{Message: "the file is an .xls workbook or has a password; save it as .xlsx without one"}
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	w := &workbook{parts: map[string]*zip.File{}, budget: budget}
	for _, f := range archive.File {
		w.parts[partName(f.Name)] = f
	}
	sheets, err := w.read(wanted)
	if err != nil {
		return nil, damaged(err)
	}
	return sheets, nil
}

func damaged(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return &Error{Message: fmt.Sprintf("the workbook is damaged (%.100q); open it and save it again", err.Error())}
}

func (w *workbook) read(wanted func(string) bool) ([]*Sheet, error) {
	root, err := w.linksOf("/")
	if err != nil {
		return nil, err
	}
	book := w.find(root, "officeDocument", "xl/workbook.xml")
	if path.Ext(book) == ".bin" {
		return nil, &Error{Message: "the file is an .xlsb workbook; save it as .xlsx"}
	}
	sheets, ids, err := w.readContents(book)
	if err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, &Error{Message: "the file is a zip archive, but no .xlsx workbook; unpack it, or save it as .xlsx"}
	}
	l, err := w.linksOf(book)
	if err != nil {
		return nil, err
	}
	texts, styles := w.find(l, "sharedStrings", path.Dir(book)+"/sharedStrings.xml"), w.find(l, "styles", path.Dir(book)+"/styles.xml")
	w.stylesLost = l.byKind["styles"] != "" && w.parts[styles] == nil
	if err = errors.Join(err, w.readStrings(texts), w.readStyles(styles)); err != nil {
		return nil, err
	}
	for i, s := range sheets {
		if !wanted(s.Name) {
			continue
		}
		if w.parts[l.byID[ids[i]]] == nil {
			return nil, fmt.Errorf("sheet %s has no content", s.Name)
		}
		if err := w.readSheet(s, l.byID[ids[i]]); err != nil {
			e := damaged(err)
			e.Sheet = s.Name
			return nil, e
		}
	}
	return sheets, nil
}

// readContents gives the sheets, as yet without rows, and the id of each one's relationship.
func (w *workbook) readContents(book string) (sheets []*Sheet, ids []string, err error) {
	err = w.walk(book, func(_ *xml.Decoder, e xml.StartElement) error {
		switch name, state := e.Name.Local, attribute(e, "state"); {
		case name == "workbookPr" && len(sheets) == 0: // a namesake follows among the extensions
			w.from1904, w.from1899 = isTrue(attribute(e, "date1904")), isFalse(attribute(e, "dateCompatibility"))
		case name == "calcPr":
			w.uncalculated = awaitsCalculation(e)
		case name == "sheet" && len(sheets) == maxLinks:
			return errors.New("it has too many sheets")
		case name == "sheet":
			sheets = append(sheets, &Sheet{Name: attribute(e, "name"), Hidden: state == "hidden" || state == "veryHidden"})
			ids = append(ids, attribute(e, "id"))
		}
		return nil
	})
	return sheets, ids, err
}

// contents is what a cell or a shared string holds. Some programs write both a value and a text.
type contents struct {
	value, text     string
	valued, formula bool
}

// content reads on to the end of a cell or a shared string. Its text may come in runs,
// and with a phonetic guide that is no part of it.
func content(d *xml.Decoder, element string) (c contents, err error) {
	var value, runs strings.Builder
	var into *strings.Builder
	for inGuide := false; ; {
		token, err := d.RawToken()
		if err != nil {
			return c, fmt.Errorf("in a cell: %s", err.Error())
		}
		switch t := token.(type) {
		case xml.StartElement:
			into = nil
			switch t.Name.Local {
			case "v":
				into, c.valued = &value, true
			case "t":
				into, c.valued = &runs, true
			case "rPh":
				inGuide = true
			case "f":
				c.formula = true
			}
		case xml.CharData:
			if into != nil && !inGuide {
				into.Write(t)
			}
		case xml.EndElement:
			into, inGuide = nil, inGuide && t.Name.Local != "rPh"
			if t.Name.Local == element {
				c.value, c.text = trim(unhex(value.String())), trim(unhex(runs.String()))
				return c, nil
			}
		}
	}
}

// hexEscape is how a workbook spells a character that XML cannot hold.
var hexEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unhex(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return hexEscape.ReplaceAllStringFunc(text, func(code string) string {
		c, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(c))
	})
}

func (w *workbook) readStrings(part string) error {
	return w.walk(part, func(d *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		if len(w.strings) == MaxCells {
			return errors.New("it has more texts than cells")
		}
		c, err := content(d, "si")
		w.strings = append(w.strings, c.text)
		return err
	})
}
