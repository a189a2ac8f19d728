package flagvalue

import (
	"errors"

	"github.com/spf13/pflag"
)

// URL takes any text but none, as from a variable that is not set. Whatever uses it checks the rest.
func URL(target *string) pflag.Value {
	return value[string]{target, "URL", func(text string) (string, error) {
		if text == "" {
			return "", errors.New("it must be a URL such as http://127.0.0.1:5000")
		}
		return text, nil
	}}
}
