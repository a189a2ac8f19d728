package flagvalue

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

// Choice is one word that a flag takes, and what it stands for.
type Choice[T any] struct {
	word    string
	meaning T
}

// Word makes a choice.
func Word[T any](word string, meaning T) Choice[T] { return Choice[T]{word, meaning} }

// OneOf takes the word of one choice.
func OneOf[T any](target *T, choices ...Choice[T]) pflag.Value {
	words := make([]string, len(choices))
	for i, c := range choices {
		words[i] = c.word
	}
	return value[T]{target, strings.Join(words, "|"), func(text string) (none T, _ error) {
		for _, c := range choices {
			if c.word == text {
				return c.meaning, nil
			}
		}
		return none, fmt.Errorf("it must be one of %s", strings.Join(words, ", "))
	}}
}

// OneWordOf takes one of the words, which stands for itself.
func OneWordOf[T ~string](target *T, words ...T) pflag.Value {
	choices := make([]Choice[T], len(words))
	for i, word := range words {
		choices[i] = Choice[T]{string(word), word}
	}
	return OneOf(target, choices...)
}
