package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strconv"

	"github.com/dockroute/dockroute/solver/format/internal/decode"
)

// WriteReadableXLSX is WriteXLSX, but writes nothing and gives an *Error if ReadXLSX would refuse the workbook for its size.
func WriteReadableXLSX(w io.Writer, sheets ...*Sheet) error {
	tooLarge := &Error{Message: fmt.Sprintf("the workbook would unpack to more than %d MiB, and so could not be read; write CSV or JSON", maxUnpacked>>20)}
	if err := checkCells(cellsIn(sheets)); err != nil {
		return err
	}
	if passesInXML(sheets, maxUnpacked) {
		return tooLarge
	}
	var packed bytes.Buffer
	if err := WriteXLSX(&packed, sheets...); err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += part.UncompressedSize64
	}
	if unpacked > maxUnpacked {
		return tooLarge
	}
	_, err = packed.WriteTo(w)
	return err
}

// passesInXML reports whether the least that the cells can take is over the limit, which spares most of the work of writing them.
func passesInXML(sheets []*Sheet, limit int) bool {
	size := 0
	for _, s := range sheets {
		for r, row := range s.Rows {
			markup := len(`<c r=""><v></v></c>`) + len(strconv.Itoa(r+1))
			for c, cell := range row.all() {
				if cell.Text != "" {
					size += markup + len(ColumnName(c)) + len(cell.Text)
				}
			}
			if size > limit {
				return true
			}
		}
	}
	return false
}

// ReadableCSV gives a file for each sheet, or an *Error if together they would be refused for their size.
// It measures them first, and so takes no more memory than they fill.
func ReadableCSV(sheets ...*Sheet) (files [][]byte, err error) {
	if err := checkCells(cellsIn(sheets)); err != nil {
		return nil, err
	}
	var total tally
	sizes := make([]int, len(sheets))
	for i, s := range sheets {
		before := total.bytes
		if err := cmp.Or(WriteCSV(&total, s), checkCells(total.cells)); err != nil {
			return nil, err
		}
		sizes[i] = total.bytes - before
	}
	for i, s := range sheets {
		file := bytes.NewBuffer(make([]byte, 0, sizes[i]))
		err = cmp.Or(err, WriteCSV(file, s))
		files = append(files, file.Bytes())
	}
	return files, err
}

// tally measures CSV as its reader does, and fails once there is too much.
type tally struct{ bytes, cells int }

func (t *tally) Write(p []byte) (int, error) {
	t.cells += countCells(p, ',')
	if t.bytes += len(p); t.bytes > decode.MaxSize {
		return 0, &Error{Message: fmt.Sprintf("the tables would pass %d MiB, and so could not be read; give the matrices fewer decimals", decode.MaxSize>>20)}
	}
	return len(p), nil
}

func cellsIn(sheets []*Sheet) (cells int) {
	for _, s := range sheets {
		for _, row := range s.Rows {
			cells += row.width()
		}
	}
	return cells
}

func checkCells(cells int) error {
	if cells > MaxCells {
		return &Error{Message: fmt.Sprintf("the tables would have %d cells, and only %d can be read; write JSON", cells, MaxCells)}
	}
	return nil
}
