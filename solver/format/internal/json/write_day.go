package json

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"regexp"
	"strconv"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// writeDay gives each row of a matrix one line, and does without indentation where only that lets
// the file be read again. If it would still pass the limit, it writes nothing.
func writeDay(w io.Writer, day *pb.Instance, limit int) error {
	var rows [][]float64
	outline, err := marshal(hollow(day.ProtoReflect(), &rows).Interface())
	if err != nil {
		return err
	}
	var line []byte
	rowBytes := 0
	for i := 0; i < len(rows) && rowBytes <= limit; i++ {
		line = appendRow(line[:0], rows[i])
		rowBytes += len(line)
	}
	pieces, size := aroundRows(outline)
	if size+rowBytes > limit {
		var compact bytes.Buffer
		if err := json.Compact(&compact, outline); err != nil {
			return err
		}
		pieces, size = aroundRows(append(compact.Bytes(), '\n'))
	}
	if size += rowBytes; size > limit {
		var r report.Report
		r.Add("", "the day's JSON would pass %d MiB, and so could not be read; give the matrices fewer decimals", limit>>20)
		return r.Err()
	}
	if buffer, ok := w.(*bytes.Buffer); ok {
		buffer.Grow(size) // or it would be copied each time that it doubles
	}
	for i, row := range rows {
		line = appendRow(append(line[:0], pieces[i]...), row)
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	_, err = w.Write(pieces[len(rows)])
	return err
}

// hollow copies a message but for the values of its matrices, which protojson would hold several times
// over. Each row is left with one 0, and its values join rows in the order of writing.
func hollow(m protoreflect.Message, rows *[][]float64) protoreflect.Message {
	if matrix, ok := m.Interface().(*pb.Matrix); ok {
		outline, stub := &pb.Matrix{Ids: matrix.GetIds()}, &pb.Row{Values: []float64{0}}
		for _, row := range matrix.GetRows() {
			if len(row.GetValues()) > 0 {
				*rows, row = append(*rows, row.Values), stub
			}
			outline.Rows = append(outline.Rows, row)
		}
		return outline.ProtoReflect()
	}
	outline, fields := m.New(), m.Descriptor().Fields()
	for i := range fields.Len() {
		switch field := fields.Get(i); {
		case !m.Has(field):
		case field.Message() != nil && field.Cardinality() != protoreflect.Repeated:
			outline.Set(field, protoreflect.ValueOfMessage(hollow(m.Get(field).Message(), rows)))
		default:
			outline.Set(field, m.Get(field))
		}
	}
	return outline
}

// hollowRow matches within no string, as quotes there are escaped.
var hollowRow = regexp.MustCompile(`\{\s*"values": ?\[\s*0\s*\]\s*\}`)

// aroundRows cuts the hollow rows out of an outline, and gives the size of what is left.
func aroundRows(outline []byte) (pieces [][]byte, size int) {
	from := 0
	for _, at := range append(hollowRow.FindAllIndex(outline, -1), []int{len(outline), len(outline)}) {
		pieces, size = append(pieces, outline[from:at[0]]), size+at[0]-from
		from = at[1]
	}
	return pieces, size
}

func appendRow(line []byte, values []float64) []byte {
	line = append(line, `{"values": [`...)
	for _, v := range values {
		switch size := math.Abs(v); {
		case math.IsNaN(v):
			line = append(line, `"NaN"`...)
		case math.IsInf(v, 1):
			line = append(line, `"Infinity"`...)
		case math.IsInf(v, -1):
			line = append(line, `"-Infinity"`...)
		case size != 0 && size < 1e-6 || size >= 1e21:
			line = strconv.AppendFloat(line, v, 'e', -1, 64)
		default:
			line = strconv.AppendFloat(line, v, 'f', -1, 64)
		}
		line = append(line, ',')
	}
	return append(line[:len(line)-1], "]}"...)
}
