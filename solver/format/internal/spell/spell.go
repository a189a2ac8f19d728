// Package spell finds what a mistyped word was meant to be.
package spell

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold keeps the letters and digits of a name, in lower case and without accents.
func Fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, norm.NFKD.String(name[:min(len(name), 200)]))
}

var joined = strings.NewReplacer("_", "", "-", "", " ", "")

func key(word string) string { return strings.ToLower(joined.Replace(word[:min(len(word), 80)])) }

// Nearest returns the name that is fewest edits from the word, or "" if none is near.
// Case, spaces, dashes and leading zeros do not count.
func Nearest(word string, names []string) string {
	word = key(word)
	best, fewest := "", (len(word)+1)/3+1
	for _, name := range names {
		other := key(name)
		if strings.TrimLeft(other, "0") == strings.TrimLeft(word, "0") {
			return name
		}
		if max(len(other)-len(word), len(word)-len(other)) < fewest {
			if n := Edits(word, other); n < fewest {
				best, fewest = name, n
			}
		}
	}
	return best
}

// Edits counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func Edits(a, b string) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range len(b) {
			change := 1
			if a[i] == b[j] {
				change = 0
			}
			row[j+1] = min(last[j+1]+1, row[j]+1, last[j]+change)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
