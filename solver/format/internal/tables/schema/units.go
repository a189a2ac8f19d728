package schema

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
)

// Dimension is what a unit measures.
type Dimension uint8

const (
	OfCount Dimension = iota + 1
	OfWeight
	OfVolume
	OfDistance
	OfTime
	OfMoney
)

// Kind says what a column holds, and so which units its heading and cells may have.
type Kind struct {
	Name    string
	Of, Per Dimension
}

var (
	Label            = &Kind{Name: "text"}
	Prose            = &Kind{Name: "free text"}
	Plain            = &Kind{Name: "number"}
	Degrees          = &Kind{Name: "degrees"}
	Pair             = &Kind{Name: "two coordinates"}
	YesOrNo          = &Kind{Name: "yes or no"}
	CalendarDate     = &Kind{Name: "date"}
	Count            = &Kind{Name: "count", Of: OfCount}
	Weight           = &Kind{Name: "weight", Of: OfWeight}
	Volume           = &Kind{Name: "volume", Of: OfVolume}
	Distance         = &Kind{Name: "distance", Of: OfDistance}
	Duration         = &Kind{Name: "duration", Of: OfTime}
	ClockTime        = &Kind{Name: "clock time", Of: OfTime}
	ClockSpan        = &Kind{Name: "span of clock times", Of: OfTime}
	Speed            = &Kind{Name: "speed", Of: OfDistance, Per: OfTime}
	Money            = &Kind{Name: "cost", Of: OfMoney}
	MoneyPerDistance = &Kind{Name: "cost per distance", Of: OfMoney, Per: OfDistance}
	MoneyPerTime     = &Kind{Name: "cost per time", Of: OfMoney, Per: OfTime}
)

// IsText is true of ids, names and the like.
func (k *Kind) IsText() bool { return k == Label || k == Prose }

// IsLoad is true of what a truck carries.
func (d Dimension) IsLoad() bool { return d == OfCount || d == OfWeight || d == OfVolume }

// Scale is one unit. Its size is in kg, m3, metres or seconds. Counts and currencies of different names do not convert.
type Scale struct {
	Name  string
	Of    Dimension
	Size  float64
	Words string
}

const (
	hourWords, minuteWords, SecondWords = "h hr hrs hour hours", "m min mins minute minutes", "s sec secs second seconds"

	SecondsInHour, SecondsInDay = 3600, 24 * 3600
)

var scales = []Scale{
	{"pallets", OfCount, 1, "pallet pallets plt plts skid skids paletten"},
	{"cages", OfCount, 1, "cage cages"},
	{"cases", OfCount, 1, "case cases carton cartons box boxes"},
	{"totes", OfCount, 1, "tote totes"},
	{"parcels", OfCount, 1, "parcel parcels"},
	{"kg", OfWeight, 1, "kg kgs kilo kilos kilogram kilograms"},
	{"g", OfWeight, 0.001, "g gram grams"},
	{"t", OfWeight, 1000, "t tonne tonnes ton tons"},
	{"lb", OfWeight, 0.45359237, "lb lbs pound pounds"},
	{"m3", OfVolume, 1, "m3 cbm"},
	{"litres", OfVolume, 0.001, "l ltr litre litres liter liters dm3"},
	{"ft3", OfVolume, 0.028316846592, "ft3 cuft cbf"},
	{"km", OfDistance, 1000, "km kms kilometre kilometres kilometer kilometers"},
	{"m", OfDistance, 1, "m metre metres meter meters"},
	{"miles", OfDistance, 1609.344, "mi mile miles"},
	{"ft", OfDistance, 0.3048, "ft foot feet"},
	{"hours", OfTime, SecondsInHour, hourWords},
	{"minutes", OfTime, 60, minuteWords},
	{"seconds", OfTime, 1, SecondWords},
	{"days", OfTime, SecondsInDay, "day days"},
	{"EUR", OfMoney, 1, "\u20ac eur euro euros"},
	{"GBP", OfMoney, 1, "\u00a3 gbp pound pounds"},
	{"GBP", OfMoney, 0.01, "p pence"},
	{"$", OfMoney, 1, "$ usd cad aud nzd dollar dollars"},
	{"CHF", OfMoney, 1, "chf"},
	{"kr", OfMoney, 1, "kr sek nok dkk"},
	{"PLN", OfMoney, 1, "pln z\u0142"},
	{"INR", OfMoney, 1, "\u20b9 inr"},
	{"\u00a5", OfMoney, 1, "\u00a5 jpy cny"},
	{"", OfMoney, 0.01, "cent cents ct"},
}

// ScaleOf looks a word up. Of two meanings, as those of "m", it takes the one that is wanted.
func ScaleOf(word string, wanted Dimension) (found Scale) {
	for _, s := range scales {
		if (found.Of == 0 || s.Of == wanted) && spell.Among(word, s.Words) {
			found = s
		}
	}
	return found
}

// Unit is what a heading or a cell states, such as EUR per km. Either part may be missing.
type Unit struct{ Top, Per Scale }

func (u Unit) String() string {
	if u.Per.Of == 0 {
		return u.Top.Name
	}
	return strings.TrimSpace(u.Top.Name + " per " + u.Per.Name)
}

// Or takes the parts that are missing from another unit.
func (u Unit) Or(other Unit) Unit { return Unit{cmp.Or(u.Top, other.Top), cmp.Or(u.Per, other.Per)} }

var (
	camel     = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	token     = regexp.MustCompile(`\pL+3?|\d+|[/\p{Sc}]`)
	cubic     = regexp.MustCompile(`\bcu(?:bic|\.)? ?(m|f)(?:et(?:er|re)s?|eet|oot|t)?\b`)
	shorthand = map[string][]string{"kmh": {"km", "/", "h"}, "kph": {"km", "/", "h"}, "kmph": {"km", "/", "h"}, "mph": {"mi", "/", "h"}, "per": {"/"}, "hourly": {"/", "h"}, "f3": {"ft3"}}
)

// Tokens splits a heading into words in lower case, with a slash for "per".
func Tokens(text string) (list []string) {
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

// ParseUnit finds the units among some words. whole is whether there are no other words.
func ParseUnit(text string, k *Kind) (u Unit, whole bool) {
	list, below, times := Tokens(text), false, 1.0
	whole = len(list) > 0
	for i, word := range list {
		n, err := strconv.Atoi(word)
		switch {
		case word == "/" || i > 0 && spell.Among(word, "a an each"):
			below = true
		case below && err == nil && n > 0: // "per 100 km"
			times = float64(n)
		case below && ScaleOf(word, k.Per).Of != 0:
			u.Per = ScaleOf(word, k.Per)
			u.Per.Size *= times
		case !below && ScaleOf(word, k.Of).Of != 0:
			u.Top = ScaleOf(word, k.Of)
		default:
			whole = false
		}
	}
	if k.Per != 0 && u.Per.Of == 0 && u.Top.Of == k.Per {
		u = Unit{Per: u.Top} // "cost per distance (km)"
	}
	if k.Per != OfTime && u.Per.Size == SecondsInDay { // all is for one day
		u.Per = Scale{}
	}
	return u, whole
}

// UnitIn reads the unit of a heading, from its remark or else from its own words.
func UnitIn(heading string, k *Kind) Unit {
	if k.Of == 0 {
		return Unit{}
	}
	own, _ := ParseUnit(Remark.ReplaceAllString(heading, ""), k)
	if own.Top.Size == SecondsInDay { // "day rate"
		own.Top = Scale{}
	}
	said, _ := ParseUnit(RemarkOf(heading), k)
	if own.Top.Of == k.Of && (RemarkOf(heading) == "s" || said.Top.Of == OfMoney && k == Count) { // "pallet(s)", "pallets (EUR)"
		return own
	}
	return said.Or(own)
}

// Fits reports whether a column can be in the unit.
func (c *Column) Fits(u Unit) bool {
	top := u.Top.Of == 0 || u.Top.Of == c.Kind.Of || c.Kind == Count && u.Top.Of.IsLoad()
	return top && (u.Per.Of == 0 || u.Per.Of == c.Kind.Per || c.Is&PerUnit != 0 && u.Per.Of.IsLoad())
}

var withUnit = regexp.MustCompile(`^(\p{Sc}|[A-Z]{3})?[\s\pZ]*([+-]?[\d.,](?:[\d.,'\x{2019}\s\pZ]*\d)?)[\s\pZ]*([\pL\p{Sc}/].*)?$`)

// SplitUnit takes a cell such as "110 kg" apart. Any other text comes back as it is.
func SplitUnit(text string, k *Kind) (number string, u Unit) {
	if k.Of == 0 || text == "" || len(text) > 60 || notation.IsDigit(text[0]) && !strings.ContainsFunc(text, func(c rune) bool { return c > ':' || c == '$' }) {
		return text, Unit{}
	}
	if m := withUnit.FindStringSubmatch(text); m != nil {
		if u, whole := ParseUnit(m[1]+" "+m[3], k); whole {
			return m[2], u
		}
	}
	return text, Unit{}
}

// LoadKind lets the unit decide what a column of loads holds: a capacity in kg is a weight.
func (c *Column) LoadKind(u Unit) *Kind {
	for _, k := range []*Kind{Count, Weight, Volume} {
		if c.Kind.Of.IsLoad() && u.Top.Of == k.Of {
			return k
		}
	}
	return c.Kind
}
