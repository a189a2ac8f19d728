package page

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strings"
)

// Tiles is the picture under the page's map. The zero value is none.
type Tiles struct {
	// URL is a template, such as https://tiles.example.com/{z}/{x}/{y}.png.
	URL string `json:"url"`
	// Attribution is plain text for the map's corner.
	Attribution string `json:"attribution"`
}

var (
	// tileHost admits only what a content security policy can name.
	tileHost    = regexp.MustCompile(`^(https?://)(\{s\}\.)?([A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*(?::\d{1,5})?)[/?]`)
	placeholder = regexp.MustCompile(`\{(?:[zxysr]|-y)\}`)
)

// Check says why a browser could not load the tiles. It does not quote the URL, which may hold a key.
func (t Tiles) Check() error {
	if t.URL == "" {
		if t.Attribution != "" {
			return errors.New("the map has an attribution but no tiles; give their URL too")
		}
		return nil
	}
	refuse := func(fault string) error {
		return fmt.Errorf("the URL of the map's tiles %s; write it like https://tiles.example.com/{z}/{x}/{y}.png", fault)
	}
	if !tileHost.MatchString(t.URL) {
		return refuse("must begin with http:// or https:// and a host's name or IPv4 address, with no password")
	}
	for _, needed := range []string{"{z}", "{x}", "{y}"} {
		if !strings.Contains(strings.ReplaceAll(t.URL, "{-y}", "{y}"), needed) {
			return refuse("lacks " + needed)
		}
	}
	if strings.ContainsAny(placeholder.ReplaceAllString(t.URL, ""), "{}") {
		return refuse("may have only {z}, {x}, {y}, {-y}, {s} and {r} in braces")
	}
	return nil
}

// ServeHTTP tells the page of the tiles.
func (t Tiles) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	_ = json.NewEncoder(w).Encode(t) // it fails only if the browser has gone
}

// Policy is the content security policy, which lets the page ask no other host than that of the tiles, and that only for images.
func (t Tiles) Policy() string {
	images := "'self' data:"
	if m := tileHost.FindStringSubmatch(t.URL); m != nil {
		images += " " + m[1] + strings.Replace(m[2], "{s}", "*", 1) + m[3]
	}
	return "default-src 'self'; img-src " + images + "; base-uri 'none'; frame-ancestors 'none'"
}
