// Package page serves the live page. Its source is in web/, and dist/ is built from that.
package page

import (
	"embed"
	"io"
	"io/fs"
	"net/http"

	"github.com/dockroute/dockroute/examples"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver/format"
)

//go:embed dist
var dist embed.FS

// Handler serves the page and its example days, none of which is secret.
func Handler() http.Handler {
	files, _ := fs.Sub(dist, "dist") // it fails only for a malformed name
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(files))
	mux.Handle("GET /examples/", http.StripPrefix("/examples/", http.FileServerFS(examples.Days)))
	mux.HandleFunc("GET /examples/terminal.json", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		if day, err := generate.Terminal(generate.Size{Destinations: 1000}, 1); err == nil {
			_ = format.WriteInstance(w, format.JSON, day) // it fails only if the browser has gone
		}
	})
	// The page writes the sheets into this frame to print them. They bring their own styles, which its policy forbids.
	mux.HandleFunc("GET /print.html", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; frame-ancestors 'self'")
		_, _ = io.WriteString(w, "<!doctype html>")
	})
	return mux
}
