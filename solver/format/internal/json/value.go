package json

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"iter"

	"github.com/dockroute/dockroute/solver/format/internal/words"
)

const space = " \t\r\n"

// value is a piece of valid JSON, without space around it. Walking it copies
// nothing, keeps the file's order and sees repeated keys, unlike encoding/json.
type value []byte

func (v value) isObject() bool { return len(v) > 0 && v[0] == '{' }
func (v value) isList() bool   { return len(v) > 0 && v[0] == '[' }
func (v value) isString() bool { return len(v) > 0 && v[0] == '"' }
func (v value) isNull() bool   { return string(v) == "null" }

// text is the content of a string, or any other value as it is written.
func (v value) text() string {
	var s string
	if !v.isString() || json.Unmarshal(v, &s) != nil {
		return string(v)
	}
	return s
}

func (v value) describe() string {
	switch {
	case v.isObject():
		return "an object"
	case v.isList():
		return "a list"
	case v.isString():
		return words.Quote(v.text())
	}
	return words.Shorten(string(v))
}

// elements yields nothing unless v is a list.
func (v value) elements() iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		if !v.isList() {
			return
		}
		element, rest := next(v[1:])
		for i := 0; element != nil && yield(i, element); i++ {
			element, rest = next(rest)
		}
	}
}

// members yields nothing unless v is an object.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if !v.isObject() {
			return
		}
		for key, rest := next(v[1:]); key != nil; key, rest = next(rest) {
			var member value
			if member, rest = next(rest); !yield(key.text(), member) {
				return
			}
		}
	}
}

// member returns nil if v has no such key.
func (v value) member(key string) value {
	for k, member := range v.members() {
		if k == key {
			return member
		}
	}
	return nil
}

// next cuts the next key or value off the inside of a list or object. It returns nil at the end.
func next(inside []byte) (v value, rest []byte) {
	s := bytes.TrimLeft(inside, space+",:")
	if s[0] == ']' || s[0] == '}' {
		return nil, nil
	}
	if s[0] != '"' && s[0] != '[' && s[0] != '{' {
		end := bytes.IndexAny(s, space+",]}")
		return s[:end], s[end:]
	}
	for i, depth := 0, 0; ; i++ {
		switch s[i] {
		case '"':
			for i++; s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case ',':
			for i+8 < len(s) && onlyFigures(s[i+1:]) {
				i += 8
			}
		}
		if depth == 0 {
			return s[:i+1], s[i+1:]
		}
	}
}

// onlyFigures reports whether the first eight bytes are sure to hold no bracket and no quote, as in most of a matrix.
// Every bracket has the bit 0x40, which digits, commas and spaces lack.
func onlyFigures(s []byte) bool {
	const each = 0x0101010101010101
	word := binary.LittleEndian.Uint64(s)
	zeroAtQuotes := word ^ each*'"'
	return word&(each*0x40) == 0 && (zeroAtQuotes-each)&^zeroAtQuotes&(each*0x80) == 0
}
