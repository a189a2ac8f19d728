package json

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// wanted says what a refused value of the field should have been.
func wanted(path string, field protoreflect.FieldDescriptor, v value) string {
	_, err := strconv.ParseFloat(string(v), 64)
	switch field.Kind() {
	case protoreflect.MessageKind:
		if field.Message().Name() == "WorkRate" {
			return `an object, such as {"fixed": 10, "perUnit": 1.5}`
		}
		if hasFields(field) {
			return "an object, in { }"
		}
		return `a duration in seconds, such as "1.5s"`
	case protoreflect.EnumKind:
		return wantedEnum(field.Enum(), v)
	case protoreflect.StringKind:
		if err == nil {
			return "a string: write " + words.Quote(string(v))
		}
		return "a string of valid Unicode, in double quotes"
	case protoreflect.BoolKind:
		return "true or false"
	case protoreflect.DoubleKind:
		switch {
		case v.isString() && strings.Contains(v.text(), ":"):
			return "a number; in hours, 08:30 is 8.5"
		case v.isString() && strings.Contains(v.text(), ","):
			return "a number, with a decimal point and no thousands separator"
		case v.isNull() && field.IsList() && !strings.Contains(path, "dock."): // between doors there is always a way
			return `a number, or "Infinity" for no road`
		}
		return "a number"
	case protoreflect.Int32Kind:
		return "a whole number, at most 2147483647"
	}
	return "a whole number"
}

func wantedEnum(enum protoreflect.EnumDescriptor, v value) string {
	prefix := strings.TrimSuffix(string(enum.Values().Get(0).Name()), "UNSPECIFIED")
	var names, endings []string
	for i := 1; i < enum.Values().Len(); i++ {
		name := string(enum.Values().Get(i).Name())
		names, endings = append(names, name), append(endings, strings.TrimPrefix(name, prefix))
	}
	choice := "one of " + strings.Join(names, ", ")
	if ending := nearest(strings.TrimPrefix(strings.ToUpper(v.text()), prefix), endings); ending != "" {
		return fmt.Sprintf("%s; did you mean %q?", choice, prefix+ending)
	}
	return choice
}

// synonyms are names from other tools that no count of typing slips would find.
var synonyms = map[string]string{
	"latitude": "lat", "longitude": "lng", "lon": "lng", "long": "lng",
	"qty": "quantity", "demand": "quantity", "amount": "quantity",
	"vehicles": "fleet", "trucks": "fleet", "suppliers": "origins", "customers": "destinations",
	"from": "origin", "to": "destination", "start": "earliest", "end": "latest",
	"schedule": "timetable", "unload": "unloading", "load": "loading", "pertruck": "fixed", "perpallet": "perUnit",
	"crossing": "crossingTime", "teams": "crews", "due": "dueTime", "deadline": "dueTime", "detention": "waitingCost",
}

// homeOf names the field of a message in which a timetable, or a part of one, belongs that was put a level too high.
func homeOf(name string, message protoreflect.MessageDescriptor) string {
	for i := range message.Fields().Len() {
		field := message.Fields().Get(i)
		if !hasFields(field) || field.Cardinality() == protoreflect.Repeated {
			continue
		}
		if inner := field.Message(); (inner.Name() == "Timetable" || name == "timetable") && fieldNamed(inner, name) != nil {
			return field.JSONName()
		}
	}
	return ""
}

// nearest returns the name that a word was most likely meant to be, or "" if none is close.
func nearest(word string, names []string) string {
	fold := strings.NewReplacer("_", "", "-", "", " ", "").Replace
	word = strings.ToLower(fold(words.Shorten(word)))
	if slices.Contains(names, synonyms[word]) {
		return synonyms[word]
	}
	return spell.Nearest(word, names)
}
