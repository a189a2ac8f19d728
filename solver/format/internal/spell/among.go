package spell

import "strings"

// Among reports whether a word is one of some that are separated by spaces.
func Among(word, words string) bool {
	return word != "" && strings.Contains(" "+words+" ", " "+word+" ")
}
