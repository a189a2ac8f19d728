package notation

import "github.com/dockroute/dockroute/solver/format/internal/spell"

// ParseFlag reads a yes or a no.
func ParseFlag(text string) (on, ok bool) {
	on = spell.Among(spell.Fold(text), "yes y true on 1 x ja")
	return on, on || spell.Among(spell.Fold(text), "no n false off 0 nein")
}
