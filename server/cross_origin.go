package server

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// sameOriginOnly keeps a page of another site from using a visitor's browser to drive the server.
func (c Config) sameOriginOnly(next http.Handler) http.Handler {
	policy := c.tiles().Policy()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Content-Security-Policy", policy)
		if reason := c.crossOriginReason(r); reason != "" {
			http.Error(w, reason, http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// crossOriginReason says why a request is refused, or is empty.
func (c Config) crossOriginReason(r *http.Request) string {
	listed := func(u *url.URL) bool {
		return slices.ContainsFunc(c.HTTPHosts, func(name string) bool { return strings.EqualFold(name, u.Hostname()) })
	}
	// Another site can point its own name at this machine, and so pass for the same origin.
	// It cannot do that with an address or with localhost, and it has no token.
	host := &url.URL{Host: r.Host}
	_, notAddress := netip.ParseAddr(host.Hostname())
	if notAddress != nil && !strings.EqualFold(host.Hostname(), "localhost") && !listed(host) && !c.authenticates() {
		return fmt.Sprintf("this server does not go by the name %.100q; list it with --http-hosts", host.Hostname())
	}
	if text := r.Header.Get("Origin"); text != "" {
		if origin, err := url.Parse(text); err != nil || !strings.EqualFold(origin.Host, r.Host) && !listed(origin) {
			return "pages of other sites may not call this server"
		}
	}
	// An image or a script is fetched with no Origin.
	if site := r.Header.Get("Sec-Fetch-Site"); (site == "cross-site" || site == "same-site") && r.URL.Path != "/" {
		return "pages of other sites may not call this server"
	}
	return ""
}
