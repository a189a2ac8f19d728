// Package roads gives a day the distances and driving times of real roads, and a plan
// the shapes of its routes, from an OSRM or a Valhalla.
//
// Fill a day, solve what comes back, and Trace the plan.
package roads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"
)

// MaxPlaces is the most places, the dock among them, that Fill takes. Their matrices are 400 MB.
const MaxPlaces = 5000

// shapeCacheBytes holds some thousands of routes, so that a plan that is being edited costs a request for each change.
const shapeCacheBytes = 8 << 20

// Config says how a router is asked. The zero value of each field is its default.
type Config struct {
	// Parallel is how many requests may be under way at once, over all calls. Default: 4.
	Parallel int
	// Timeout bounds each request. Default: one minute.
	Timeout time.Duration
	// Attempts is how often a request is made that times out, breaks off, or finds the
	// router busy or absent. A 429 does not count while the router answers other requests. Default: 3.
	Attempts int
	// CacheDir is a folder in which answers outlive the process. Processes and routers may
	// share it. Default: they are kept in memory.
	CacheDir string
	// CacheBytes bounds the answers that are kept, at about 8 bytes for a pair of places.
	// Those used longest ago go first. Below 0, none are kept. Default: 128 MiB.
	CacheBytes int64
	// Client makes the requests. Default: one that follows no redirect.
	Client *http.Client
}

// Router is a client of an OSRM or a Valhalla. It is safe for concurrent use.
type Router struct {
	// service makes one for a call, within which it may remember what it learns.
	service func() service
	http    *requester
	// cache is nil if nothing is kept.
	cache  *cache
	shapes store
}

// service is what differs between routers.
type service interface {
	// limits are those of a router with its default settings.
	limits() limits
	// vehicle is what the requests say of it. Answers hold for no other.
	vehicle() string
	// joined tells it, before any table, of places that roads are known to join.
	joined(places []point)
	// table gives every leg from the sources to the targets.
	table(ctx context.Context, sources, targets []point) (*tile, error)
	// route gives the way through some points, or errNoRoute.
	route(ctx context.Context, through []point) (way, error)
}

// limits bound the pairs and the places of a table, and the places of a route.
type limits struct{ pairs, places, waypoints int }

// way is a route by road. Its line has latitudes and longitudes.
type way struct {
	leg
	line [][]float64
}

var (
	errNoRoute = errors.New("it knows no route")
	// errTooLarge is in a refusal that smaller requests may avoid.
	errTooLarge = errors.New("the request is beyond its limits")
)

// OSRM makes a client of the osrm-routed at an address such as http://127.0.0.1:5000. It asks nothing yet.
func OSRM(address string, config Config) (*Router, error) {
	return newRouter("OSRM", address, config, func(r *requester) service { return osrm{r} })
}

// Valhalla makes a client of the valhalla_service at an address such as http://127.0.0.1:8002,
// which it asks for the roads of a European articulated truck: 4 m high, 2.55 m wide, 16.5 m long,
// of 40 t and 10 t an axle, at no more than 80 km/h. It asks nothing yet.
func Valhalla(address string, config Config) (*Router, error) {
	return newRouter("Valhalla", address, config, func(r *requester) service { return &valhalla{r, newSurvey()} })
}

func newRouter(name, address string, c Config, newService func(*requester) service) (*Router, error) {
	base, err := url.Parse(address)
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Hostname() == "" {
		// The address is not repeated, as it may hold a password.
		return nil, fmt.Errorf("the address of %s must be a URL such as http://127.0.0.1:5000", name)
	}
	if c.Parallel < 0 || c.Timeout < 0 || c.Attempts < 0 {
		return nil, errors.New("a router's Parallel, Timeout and Attempts must not be negative")
	}
	r := &Router{shapes: newMemoryStore(shapeCacheBytes), http: &requester{
		name: name, base: base, secrets: secretsOf(base), timeout: cmp.Or(c.Timeout, time.Minute), attempts: cmp.Or(c.Attempts, 3), pause: 250 * time.Millisecond,
		slots: make(chan struct{}, cmp.Or(c.Parallel, 4)), client: c.Client,
	}}
	if c.Client == nil {
		r.http.client = newClient(cap(r.http.slots))
	}
	r.service = func() service { return newService(r.http) }
	switch bytes := cmp.Or(c.CacheBytes, 128<<20); {
	case bytes < 0:
		r.shapes = newMemoryStore(0)
	case c.CacheDir != "":
		r.cache = newCache(name+base.String()+r.service().vehicle(), &folderStore{c.CacheDir, bytes})
	default:
		r.cache = newCache(name, newMemoryStore(bytes))
	}
	return r, nil
}

// Name is "OSRM" or "Valhalla".
func (r *Router) Name() string { return r.http.name }

// Close ends the connections that are idle. The router can still be used.
func (r *Router) Close() { r.http.client.CloseIdleConnections() }

// Error says that the router failed, or gave an answer that cannot be used.
type Error struct {
	// Router is its name, and Address the scheme and host of its URL, as any other part may hold a key.
	Router, Address string
	// Cause does not hold the address, so it can be told to those who are not to know that.
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("%s at %s: %v", e.Router, e.Address, e.Cause) }
func (e *Error) Unwrap() error { return e.Cause }

// failure is the error of ctx if that has ended, and else an *Error.
func (r *Router) failure(ctx context.Context, cause error) error {
	base := r.http.base
	return cmp.Or[error](ctx.Err(), &Error{r.Name(), base.Scheme + "://" + base.Host, cause})
}
