package format

import (
	"bytes"
	"context"
	"path"
	"strings"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
)

// readSeveral joins the JSON files, of which an earlier one overrules a later, and adds the tables to them.
func readSeveral(ctx context.Context, files []File, r *report.Report) *pb.Instance {
	var site tables.Site
	var rest []tables.File
	for _, f := range files {
		if hasTableExtension(f) || sheet.IsWorkbook(f.Data) || detect(head(f)) != jsonForm {
			rest = append(rest, tables.File(f))
			continue
		}
		own, label := report.New(ctx), tables.File(f).Label()
		var part *pb.Instance
		if text := decode.Text(f.Data, own); !own.Failed() {
			part = json.ReadInstance(text, own)
		}
		if r.Include(label, own); own.Stopped() {
			r.Stop(own.Err())
		}
		switch {
		case own.Failed():
		case site.Day == nil:
			site = tables.Site{Day: part, Label: label}
		case part.TimeUnit != 0 && site.Day.TimeUnit != 0 && part.TimeUnit != site.Day.TimeUnit:
			r.Add(label+", timeUnit", "is not that of %s; give both files one unit", site.Label)
		default:
			proto.Merge(part, site.Day)
			site = tables.Site{Day: part, Label: site.Label + " with " + label}
		}
	}
	switch {
	case r.Failed():
		return nil
	case len(rest) == 0:
		return named(site.Day, files[0])
	case site.Day != nil && len(site.Day.Shipments) > 0:
		return named(tables.Read(ctx, rest, site, r), files[0])
	}
	return tables.Read(ctx, rest, site, r)
}

func named(day *pb.Instance, file File) *pb.Instance {
	if day != nil && day.Name == "" && path.Ext(file.Name) != "" {
		day.Name = tables.File(file).DayName()
	}
	return day
}

// head is the start of a file, as UTF-8.
func head(file File) []byte {
	data := file.Data[:min(len(file.Data), 32<<10)]
	for cut := 0; cut < 4 && cut <= len(data); cut++ { // it may end inside a character
		var r report.Report
		if text := decode.Text(data[:len(data)-cut], &r); !r.Failed() {
			return text
		}
	}
	return nil
}

func hasTableExtension(file File) bool {
	extension := strings.ToLower(path.Ext(file.Name))
	return extension == ".csv" || extension == ".tsv"
}

// isTable tells a lone table from the other forms of text.
func isTable(ctx context.Context, file File) bool {
	text := head(file)
	first, _, _ := bytes.Cut(text, []byte("\n"))
	switch detect(text) {
	case jsonForm:
		return false
	case unknownForm:
		return hasTableExtension(file) || tables.HasOrders(ctx, text)
	default: // a heading such as "Cust No" is also the mark of a Solomon file
		return bytes.ContainsAny(first, ",;\t") && hasTableExtension(file) && tables.HasOrders(ctx, text)
	}
}
