package tables

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// dimension is what a unit measures.
type dimension uint8

const (
	ofCount dimension = iota + 1
	ofWeight
	ofVolume
	ofDistance
	ofTime
	ofMoney
)

// kind says what a column holds, and so which units its heading and cells may have.
type kind struct {
	name    string
	of, per dimension
}

var (
	label            = &kind{name: "text"}
	prose            = &kind{name: "free text"}
	plain            = &kind{name: "number"}
	degrees          = &kind{name: "degrees"}
	pair             = &kind{name: "two coordinates"}
	yesOrNo          = &kind{name: "yes or no"}
	calendarDate     = &kind{name: "date"}
	count            = &kind{name: "count", of: ofCount}
	weight           = &kind{name: "weight", of: ofWeight}
	volume           = &kind{name: "volume", of: ofVolume}
	distance         = &kind{name: "distance", of: ofDistance}
	duration         = &kind{name: "duration", of: ofTime}
	clockTime        = &kind{name: "clock time", of: ofTime}
	clockSpan        = &kind{name: "span of clock times", of: ofTime}
	speed            = &kind{name: "speed", of: ofDistance, per: ofTime}
	money            = &kind{name: "cost", of: ofMoney}
	moneyPerDistance = &kind{name: "cost per distance", of: ofMoney, per: ofDistance}
	moneyPerTime     = &kind{name: "cost per time", of: ofMoney, per: ofTime}
)

func (k *kind) isText() bool { return k == label || k == prose }

func (d dimension) isLoad() bool { return d == ofCount || d == ofWeight || d == ofVolume }

// scale is one unit. Its size is in kg, m3, metres or seconds. Counts and currencies of different names do not convert.
type scale struct {
	name  string
	of    dimension
	size  float64
	words string
}

const (
	hourWords, minuteWords, secondWords = "h hr hrs hour hours", "m min mins minute minutes", "s sec secs second seconds"

	secondsInHour, secondsInDay = 3600, 24 * 3600
)

var scales = []scale{
	{"pallets", ofCount, 1, "pallet pallets plt plts skid skids paletten"},
	{"cages", ofCount, 1, "cage cages"},
	{"cases", ofCount, 1, "case cases carton cartons box boxes"},
	{"totes", ofCount, 1, "tote totes"},
	{"parcels", ofCount, 1, "parcel parcels"},
	{"kg", ofWeight, 1, "kg kgs kilo kilos kilogram kilograms"},
	{"g", ofWeight, 0.001, "g gram grams"},
	{"t", ofWeight, 1000, "t tonne tonnes ton tons"},
	{"lb", ofWeight, 0.45359237, "lb lbs pound pounds"},
	{"m3", ofVolume, 1, "m3 cbm"},
	{"litres", ofVolume, 0.001, "l ltr litre litres liter liters dm3"},
	{"ft3", ofVolume, 0.028316846592, "ft3 cuft cbf"},
	{"km", ofDistance, 1000, "km kms kilometre kilometres kilometer kilometers"},
	{"m", ofDistance, 1, "m metre metres meter meters"},
	{"miles", ofDistance, 1609.344, "mi mile miles"},
	{"ft", ofDistance, 0.3048, "ft foot feet"},
	{"hours", ofTime, secondsInHour, hourWords},
	{"minutes", ofTime, 60, minuteWords},
	{"seconds", ofTime, 1, secondWords},
	{"days", ofTime, secondsInDay, "day days"},
	{"EUR", ofMoney, 1, "\u20ac eur euro euros"},
	{"GBP", ofMoney, 1, "\u00a3 gbp pound pounds"},
	{"GBP", ofMoney, 0.01, "p pence"},
	{"$", ofMoney, 1, "$ usd cad aud nzd dollar dollars"},
	{"CHF", ofMoney, 1, "chf"},
	{"kr", ofMoney, 1, "kr sek nok dkk"},
	{"PLN", ofMoney, 1, "pln z\u0142"},
	{"INR", ofMoney, 1, "\u20b9 inr"},
	{"\u00a5", ofMoney, 1, "\u00a5 jpy cny"},
	{"", ofMoney, 0.01, "cent cents ct"},
}

// scaleOf looks a word up. Of two meanings, as those of "m", it takes the one that is wanted.
func scaleOf(word string, wanted dimension) (found scale) {
	for _, s := range scales {
		if (found.of == 0 || s.of == wanted) && among(word, s.words) {
			found = s
		}
	}
	return found
}

// unit is what a heading or a cell states, such as EUR per km. Either part may be missing.
type unit struct{ top, per scale }

func (u unit) String() string {
	if u.per.of == 0 {
		return u.top.name
	}
	return strings.TrimSpace(u.top.name + " per " + u.per.name)
}

func (u unit) or(other unit) unit { return unit{cmp.Or(u.top, other.top), cmp.Or(u.per, other.per)} }

var (
	camel     = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	token     = regexp.MustCompile(`\pL+3?|\d+|[/\p{Sc}]`)
	cubic     = regexp.MustCompile(`\bcu(?:bic|\.)? ?(m|f)(?:et(?:er|re)s?|eet|oot|t)?\b`)
	shorthand = map[string][]string{"kmh": {"km", "/", "h"}, "kph": {"km", "/", "h"}, "kmph": {"km", "/", "h"}, "mph": {"mi", "/", "h"}, "per": {"/"}, "hourly": {"/", "h"}, "f3": {"ft3"}}
)

// tokens splits a heading into words in lower case, with a slash for "per".
func tokens(text string) (list []string) {
	text = strings.ToLower(camel.ReplaceAllString(norm.NFKC.String(text[:min(len(text), 200)]), "$1 $2"))
	for _, word := range token.FindAllString(cubic.ReplaceAllString(strings.ReplaceAll(text, "^", ""), "${1}3"), -1) {
		if long, ok := shorthand[word]; ok {
			list = append(list, long...)
		} else {
			list = append(list, word)
		}
	}
	return list
}

// parseUnit finds the units among some words. whole is whether there are no other words.
func parseUnit(text string, k *kind) (u unit, whole bool) {
	list, below, times := tokens(text), false, 1.0
	whole = len(list) > 0
	for i, word := range list {
		n, err := strconv.Atoi(word)
		switch {
		case word == "/" || i > 0 && among(word, "a an each"):
			below = true
		case below && err == nil && n > 0: // "per 100 km"
			times = float64(n)
		case below && scaleOf(word, k.per).of != 0:
			u.per = scaleOf(word, k.per)
			u.per.size *= times
		case !below && scaleOf(word, k.of).of != 0:
			u.top = scaleOf(word, k.of)
		default:
			whole = false
		}
	}
	if k.per != 0 && u.per.of == 0 && u.top.of == k.per {
		u = unit{per: u.top} // "cost per distance (km)"
	}
	if k.per != ofTime && u.per.size == secondsInDay { // all is for one day
		u.per = scale{}
	}
	return u, whole
}

// unitIn reads the unit of a heading, from its remark or else from its own words.
func unitIn(heading string, k *kind) unit {
	if k.of == 0 {
		return unit{}
	}
	own, _ := parseUnit(remark.ReplaceAllString(heading, ""), k)
	if own.top.size == secondsInDay { // "day rate"
		own.top = scale{}
	}
	said, _ := parseUnit(remarkOf(heading), k)
	if own.top.of == k.of && (remarkOf(heading) == "s" || said.top.of == ofMoney && k == count) { // "pallet(s)", "pallets (EUR)"
		return own
	}
	return said.or(own)
}

// fits reports whether a column can be in the unit.
func (c *column) fits(u unit) bool {
	top := u.top.of == 0 || u.top.of == c.kind.of || c.kind == count && u.top.of.isLoad()
	return top && (u.per.of == 0 || u.per.of == c.kind.per || c.is&perUnit != 0 && u.per.of.isLoad())
}

var withUnit = regexp.MustCompile(`^(\p{Sc}|[A-Z]{3})?[\s\pZ]*([+-]?[\d.,](?:[\d.,'\x{2019}\s\pZ]*\d)?)[\s\pZ]*([\pL\p{Sc}/].*)?$`)

// splitUnit takes a cell such as "110 kg" apart. Any other text comes back as it is.
func splitUnit(text string, k *kind) (number string, u unit) {
	if k.of == 0 || text == "" || len(text) > 60 || isDigit(text[0]) && !strings.ContainsFunc(text, func(c rune) bool { return c > '9' || c == '$' }) {
		return text, unit{}
	}
	if m := withUnit.FindStringSubmatch(text); m != nil {
		if u, whole := parseUnit(m[1]+" "+m[3], k); whole {
			return m[2], u
		}
	}
	return text, unit{}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
