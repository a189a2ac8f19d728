package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/dockroute/dockroute/internal/memory"
)

const (
	// maxUnpacked bounds the bytes that are unpacked from one workbook.
	maxUnpacked = 256 << 20
	// maxLinks bounds the relationships of one part, which are about one a sheet.
	maxLinks = 1 << 16
)

// partName gives the spellings of a name one form: neither case nor percent signs tell parts apart.
func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

// links are the parts to which one part refers. A kind is the last word of a relationship's
// type, in which strict and transitional workbooks agree.
type links struct{ byID, byKind map[string]string }

// linksOf reads the relationships of a part, or those of the whole package for "/".
func (w *workbook) linksOf(part string) (links, error) {
	folder, file := path.Split(part)
	l := links{map[string]string{}, map[string]string{}}
	return l, w.walk(folder+"_rels/"+file+".rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target, kind := attribute(e, "Target"), path.Base(attribute(e, "Type"))
		if target == "" || attribute(e, "TargetMode") == "External" {
			return nil
		}
		if len(l.byID)+len(l.byKind) > maxLinks {
			return errors.New("it has too many parts")
		}
		if target[0] != '/' && target[0] != '\\' {
			target = folder + target
		}
		target = partName(target)
		l.byID[attribute(e, "Id")], l.byKind[kind] = target, cmp.Or(l.byKind[kind], target)
		return nil
	})
}

// find gives the part of a kind. Careless programs name none, or one that is not there, and use the usual name.
func (w *workbook) find(l links, kind, usual string) string {
	if named := l.byKind[kind]; w.parts[named] != nil {
		return named
	}
	return partName(usual)
}

// walk visits each element of a part, if the workbook has it.
func (w *workbook) walk(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := w.parts[name]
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
	for d := newDecoder(metered{r, w.budget}); ; {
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

func isTrue(value string) bool { return value == "1" || value == "true" }

func isFalse(value string) bool { return value == "0" || value == "false" }
