package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/dockroute/dockroute/internal/memory"
)

// maxUnpacked bounds the bytes that are unpacked from one workbook.
const maxUnpacked = 256 << 20

// IsWorkbook reports whether data is a zip archive, or the container of an old or locked workbook.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

// workbook streams the XML of a workbook itself. excelize tells a cell's type and format only
// once it has laid out the whole grid, for which a small file can ask gigabytes.
type workbook struct {
	parts    map[string]*zip.File
	unpacked uint64
	budget   *Budget
	strings  []string
	styles   []style
	// from1904 and from1899 are set if dates count from that year, and not from 1900.
	from1904, from1899 bool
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
		w.parts[strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/"))] = f
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, &Error{Message: "the file is a zip archive, but no .xlsx workbook; unpack it, or save it as .xlsx"}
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

func (w *workbook) read(wanted func(string) bool) (sheets []*Sheet, err error) {
	targets := map[string]string{}
	err = w.walk("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		if target := attribute(e, "Target"); strings.HasPrefix(target, "/") {
			targets[attribute(e, "Id")] = target[1:]
		} else if target != "" {
			targets[attribute(e, "Id")] = path.Join("xl", target)
		}
		return nil
	})
	if err = errors.Join(err, w.readStrings(), w.readStyles("xl/styles.xml")); err != nil {
		return nil, err
	}
	err = w.walk("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local == "workbookPr" && len(sheets) == 0 { // a namesake follows among the extensions
			w.from1904, w.from1899 = isTrue(attribute(e, "date1904")), attribute(e, "dateCompatibility") == "0" || attribute(e, "dateCompatibility") == "false"
		}
		if e.Name.Local != "sheet" {
			return nil
		}
		s, part := &Sheet{Name: attribute(e, "name")}, targets[attribute(e, "id")]
		s.Hidden = attribute(e, "state") == "hidden" || attribute(e, "state") == "veryHidden"
		if sheets = append(sheets, s); !wanted(s.Name) {
			return nil
		}
		if w.parts[strings.ToLower(part)] == nil {
			return fmt.Errorf("sheet %s has no content", s.Name)
		}
		if err := w.readSheet(s, part); err != nil {
			e := damaged(err)
			e.Sheet = s.Name
			return e
		}
		return nil
	})
	return sheets, err
}

// walk visits each element of a part, if the workbook has it.
func (w *workbook) walk(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return nil
	}
	// archive/zip fails if a part turns out longer than it says.
	limit := uint64(memory.FileLimit(w.budget.ctx, maxUnpacked))
	if w.unpacked += min(part.UncompressedSize64, limit+1); w.unpacked > limit {
		return &Error{Message: fmt.Sprintf("the workbook unpacks to more than the limit of %.3g MiB; save its tables as CSV files", float64(limit)/(1<<20))}
	}
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	// Raw tokens spare the decoder a stack of open elements, which a file could make endless.
	for d := xml.NewDecoder(metered{r, w.budget}); ; {
		token, err := d.RawToken()
		if e, ok := token.(xml.StartElement); ok {
			err = visit(d, e)
		}
		if err != nil {
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// content reads on to the end of a cell or a shared string. Its text may come in runs,
// and with a phonetic guide that is no part of it.
func content(d *xml.Decoder, element string) (text string, valued, formula bool, err error) {
	var out strings.Builder
	for inValue, inGuide := false, false; ; {
		token, err := d.RawToken()
		if err != nil {
			return "", false, false, fmt.Errorf("in a cell: %s", err.Error())
		}
		switch t := token.(type) {
		case xml.StartElement:
			inValue, inGuide = t.Name.Local == "v" || t.Name.Local == "t", inGuide || t.Name.Local == "rPh"
			valued, formula = valued || inValue, formula || t.Name.Local == "f"
		case xml.CharData:
			if inValue && !inGuide {
				out.Write(t)
			}
		case xml.EndElement:
			if inValue, inGuide = false, inGuide && t.Name.Local != "rPh"; t.Name.Local == element {
				return trim(unhex(out.String())), valued, formula, nil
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

func (w *workbook) readStrings() error {
	return w.walk("xl/sharedStrings.xml", func(d *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		if len(w.strings) == MaxCells {
			return errors.New("it has more texts than cells")
		}
		text, _, _, err := content(d, "si")
		w.strings = append(w.strings, text)
		return err
	})
}
