package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"
)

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

// choice is one word that a flag takes, and what it stands for.
type choice[T any] struct {
	word    string
	meaning T
}

func oneOf[T any](target *T, choices []choice[T]) value[T] {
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

func oneWordOf[T ~string](target *T, words ...T) value[T] {
	choices := make([]choice[T], len(words))
	for i, word := range words {
		choices[i] = choice[T]{string(word), word}
	}
	return oneOf(target, choices)
}

func optionalInt(target **int64) value[*int64] {
	return value[*int64]{target, "N", func(text string) (*int64, error) {
		n, err := strconv.ParseInt(text, 10, 64)
		return &n, expected("a whole number", err)
	}}
}

func optionalUint(target **uint64) value[*uint64] {
	return value[*uint64]{target, "N", func(text string) (*uint64, error) {
		n, err := strconv.ParseUint(text, 10, 64)
		return &n, expected("a whole number, 0 or more", err)
	}}
}

func optionalFloat(target **float64) value[*float64] {
	return value[*float64]{target, "X", func(text string) (*float64, error) {
		x, err := strconv.ParseFloat(text, 64)
		return &x, expected("a number", err)
	}}
}

func count[T int | int32](target *T) value[T] {
	return value[T]{target, "N", func(text string) (T, error) {
		n, err := strconv.ParseUint(text, 10, 31)
		return T(n), expected("a whole number, 0 or more", err)
	}}
}

func positive(target *int) value[int] {
	return value[int]{target, "N", func(text string) (int, error) {
		n, err := strconv.ParseUint(text, 10, 31)
		if err == nil && n == 0 {
			return 0, errors.New("it must be above 0")
		}
		return int(n), expected("a whole number above 0", err)
	}}
}

func optionalDuration(target **durationpb.Duration) value[*durationpb.Duration] {
	return value[*durationpb.Duration]{target, "TIME", func(text string) (*durationpb.Duration, error) {
		d, err := parseDuration(text)
		return durationpb.New(d), err
	}}
}

func duration(target *time.Duration) value[time.Duration] {
	return value[time.Duration]{target, "TIME", parseDuration}
}

// parseDuration refuses 0 so that nobody takes it for "no limit", or for "no wait".
func parseDuration(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if err == nil && d <= 0 {
		return 0, errors.New("it must be above 0")
	}
	return d, expected("a time with its unit, such as 500ms, 5s or 2m", err)
}

func expected(what string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, strconv.ErrRange):
		return errors.New("it is out of range")
	}
	return errors.New("it must be " + what)
}

// arguments asks for exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		}
		if len(args) > len(names) {
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
