// Package examples holds the example days, for the live page to offer.
package examples

import "embed"

// Days holds morning.json, trips.json, bakery.json and regional.json.
//
//go:embed *.json
var Days embed.FS
