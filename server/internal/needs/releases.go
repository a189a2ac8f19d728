package needs

import (
	_ "embed"
	"slices"
	"strings"
)

// Vocabulary is the needs that a server meets.
type Vocabulary map[string]bool

// Lacks gives those of the needs that are not met.
func (v Vocabulary) Lacks(needs []string) []string {
	return slices.DeleteFunc(slices.Clone(needs), func(need string) bool { return v[need] })
}

// First and Second are the releases that do not look at a job's needs, and fail a job that they cannot run.
// Every later one judges for itself, so no more are ever listed.
const First, Second = "0.1.0", "0.2.0"

// Each line of these is a message or an enum, and then what the release added to it.
var (
	//go:embed 0.1.0.txt
	addedByFirst string
	//go:embed 0.2.0.txt
	addedBySecond string
)

// Releases has what First and Second know.
var Releases = map[string]Vocabulary{First: parse(addedByFirst), Second: parse(addedByFirst + addedBySecond)}

func parse(lines string) Vocabulary {
	v := Vocabulary{}
	for line := range strings.Lines(lines) {
		words := strings.Fields(line)
		for _, word := range words[1:] {
			v[words[0]+"."+word] = true
		}
	}
	return v
}
