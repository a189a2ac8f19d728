package flagvalue

import (
	"errors"
	"strconv"
	"time"

	"github.com/spf13/pflag"
	"google.golang.org/protobuf/types/known/durationpb"
)

// OptionalInt takes a whole number.
func OptionalInt(target **int64) pflag.Value {
	return value[*int64]{target, "N", func(text string) (*int64, error) {
		n, err := strconv.ParseInt(text, 10, 64)
		return &n, expected("a whole number", err)
	}}
}

// OptionalUint takes a whole number, 0 or more.
func OptionalUint(target **uint64) pflag.Value {
	return value[*uint64]{target, "N", func(text string) (*uint64, error) {
		n, err := strconv.ParseUint(text, 10, 64)
		return &n, expected("a whole number, 0 or more", err)
	}}
}

// OptionalFloat takes any number.
func OptionalFloat(target **float64) pflag.Value {
	return value[*float64]{target, "X", func(text string) (*float64, error) {
		x, err := strconv.ParseFloat(text, 64)
		return &x, expected("a number", err)
	}}
}

// Count takes a whole number, 0 or more, that fits in 31 bits.
func Count[T int | int32](target *T) pflag.Value {
	return value[T]{target, "N", func(text string) (T, error) {
		n, err := strconv.ParseUint(text, 10, 31)
		return T(n), expected("a whole number, 0 or more", err)
	}}
}

// Positive takes a count above 0.
func Positive(target *int) pflag.Value {
	return value[int]{target, "N", func(text string) (int, error) {
		n, err := strconv.ParseUint(text, 10, 31)
		if err == nil && n == 0 {
			return 0, errors.New("it must be above 0")
		}
		return int(n), expected("a whole number above 0", err)
	}}
}

// OptionalDuration is Duration for a field of a message.
func OptionalDuration(target **durationpb.Duration) pflag.Value {
	return value[*durationpb.Duration]{target, "TIME", func(text string) (*durationpb.Duration, error) {
		d, err := parseDuration(text)
		return durationpb.New(d), err
	}}
}

// Duration takes a time above 0, with its unit.
func Duration(target *time.Duration) pflag.Value {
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
