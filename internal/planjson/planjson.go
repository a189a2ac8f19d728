// Package planjson trims the plans in compact protobuf JSON that is written with its zeros.
package planjson

import "regexp"

// None of these matches within a string, as quotes there are escaped.
var (
	numberedTrip = regexp.MustCompile(`"trip":[1-9]\d*, ?"breaks":`)
	unusedRules  = regexp.MustCompile(`(?:, ?"parts":\[\], ?"pickup":false, ?"lateness":0|, ?"truck":0, ?"trip":0, ?"breaks":\[\])([,}])`)
	noLateCost   = regexp.MustCompile(`("waitingCost":[^,]+), ?"lateCost":0\}`)
)

// WithoutUnusedRules leaves out the fields of fleets and stops, unless the day has one of those rules and so numbers its trips.
// A program that knows none of them can then read the plan, and none takes a route for trip 0.
func WithoutUnusedRules(compact []byte) []byte {
	if !noLateCost.Match(compact) || numberedTrip.Match(compact) {
		return compact
	}
	return noLateCost.ReplaceAll(unusedRules.ReplaceAll(compact, []byte("$1")), []byte("$1}"))
}
