// Package decode turns a file's bytes into text, whatever their encoding and line ends.
package decode

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 256 << 20

// ByteOrderMark begins some files, and is no part of their text.
const ByteOrderMark = "\uFEFF"

// Text gives every reader the same text: UTF-8, without a byte-order mark, with
// \n for line ends. It never changes data, and copies it only if it must.
func Text(data []byte, r *report.Report) []byte {
	if len(data) > MaxSize {
		r.Add("", "the file is larger than the limit of %d MiB", MaxSize>>20)
		return nil
	}
	text := data
	if wide := WideEncoding(data); wide != nil {
		text = transcode(data, wide, r)
	}
	marked := bytes.HasPrefix(text, []byte(ByteOrderMark))
	text = bytes.TrimLeft(text, ByteOrderMark)
	text = bytes.TrimRight(text, "\x1a") // DOS ends a file so
	if bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	switch {
	case bytes.IndexByte(text, 0) >= 0:
		r.Add("", "the file is not text; if it is compressed, unpack it first")
	case len(bytes.TrimSpace(text)) == 0:
		r.Add("", "the file is empty")
	case !utf8.Valid(text):
		offset, mixed := firstInvalid(text)
		line, _ := Position(text, offset)
		if marked || mixed {
			r.AddLine(line, "the byte 0x%02X is not UTF-8, though other parts of the file are; save it all as UTF-8", text[offset])
			return nil
		}
		r.Warn("line %d is not UTF-8, so the file was read as Windows-1252; if names look wrong, save it as UTF-8", line)
		text = transcode(text, charmap.Windows1252, r)
	}
	return text
}

// WideEncoding recognises UTF-16 and UTF-32 by their mark, or else by the zero
// bytes of the first characters, which are ASCII in any likely file.
func WideEncoding(data []byte) encoding.Encoding {
	if len(data) < 2 {
		return nil
	}
	var zeros [4]bool
	for i := range min(len(data), len(zeros)) {
		zeros[i] = data[i] == 0
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), zeros == [4]bool{false, true, true, true}:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"), zeros == [4]bool{true, true, true, false}:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros == [4]bool{false, true, false, true}:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros == [4]bool{true, false, true, false}:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func transcode(data []byte, from encoding.Encoding, r *report.Report) []byte {
	text, err := from.NewDecoder().Bytes(data)
	if err != nil {
		r.Add("", "the file cannot be decoded (%v); save it as UTF-8", err)
	}
	return text
}

// firstInvalid finds the first byte that is not UTF-8. The text is mixed if most
// of its other characters beyond ASCII are: a code page would garble those.
func firstInvalid(text []byte) (offset int, mixed bool) {
	valid, invalid := 0, 0
	for i := 0; i < len(text); {
		c, size := utf8.DecodeRune(text[i:])
		if size > 1 {
			valid++
		} else if c == utf8.RuneError {
			if invalid++; invalid == 1 {
				offset = i
			}
		}
		i += size
	}
	return offset, valid >= invalid
}

// Position gives the line and column of a byte, both counted from 1.
func Position(text []byte, offset int) (line, column int) {
	before := text[:offset]
	start := bytes.LastIndexByte(before, '\n') + 1
	return bytes.Count(before, []byte("\n")) + 1, utf8.RuneCount(before[start:]) + 1
}
