// Package flagvalue holds the types of value that flags take, with errors in plain words.
package flagvalue

// value is a flag that leaves its target alone unless it is given, so that
// defaults stay with the packages that own them.
type value[T any] struct {
	target *T
	kind   string
	parse  func(string) (T, error)
}

func (v value[T]) Type() string   { return v.kind }
func (v value[T]) String() string { return "" }

func (v value[T]) Set(text string) error {
	parsed, err := v.parse(text)
	if err == nil {
		*v.target = parsed
	}
	return err
}
