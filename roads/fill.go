package roads

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

var secondsIn = map[pb.TimeUnit]float64{pb.TimeUnit_TIME_UNIT_HOURS: 3600, pb.TimeUnit_TIME_UNIT_MINUTES: 60, pb.TimeUnit_TIME_UNIT_SECONDS: 1}

// Fill returns the day with the router's matrices in place of its speed and any matrices of
// its own, and without Travel.Roads. Distances are kilometres and durations in the day's time
// unit; a day with neither times nor a time unit gets no durations. Two places with no route
// between them have no road. The day is not changed, and shares all but its Travel with the result.
//
// The warnings name the places that lie far from any road. The error is a *solver.InputError
// for a day that is not sound or lacks coordinates, an *Error if the router fails, or that of ctx.
// What the router has answered by then is kept.
//
// onProgress may be nil. If there is anything to ask, it gets the share that is done,
// from 0 to 1; one call at a time, and never after Fill returns.
func (r *Router) Fill(ctx context.Context, day *pb.Instance, onProgress func(done float64)) (filled *pb.Instance, warnings []string, err error) {
	if day, err = asking(ctx, day); err != nil {
		return nil, nil, err
	}
	places := []point{pointOf(day.Dock.Location)}
	for _, d := range day.Destinations {
		places = append(places, pointOf(d.Location))
	}
	all, s := newTable(places), r.service()
	if err := r.cache.read(ctx, s, all); err != nil {
		return nil, nil, r.failure(ctx, err)
	}
	kept := r.cache.newWriter()
	err = r.askGaps(ctx, s, all, kept.add, onProgress)
	unkept := kept.flush()
	if err != nil {
		return nil, nil, r.failure(ctx, err)
	}
	r.cache.chooseWitness(ctx, s, all, places[0])
	if warnings = snapWarnings(day, places, all); unkept != nil {
		warnings = append(warnings, "the router's answers could not be kept for the next day: "+unkept.Error())
	}
	day.Travel.Roads = false
	day.Travel.DistanceMatrix = all.matrix(places, func(l leg) float64 { return float64(l.length) / 1e4 })
	if unit, given := secondsIn[day.TimeUnit]; given {
		day.Travel.DurationMatrix = all.matrix(places, func(l leg) float64 { return float64(l.time) / (10 * unit) })
	}
	return day, warnings, nil
}

// asking checks the day, and gives a copy of it without what the router replaces.
func asking(ctx context.Context, day *pb.Instance) (*pb.Instance, error) {
	if places := len(day.GetDestinations()) + 1; places > MaxPlaces {
		return nil, &solver.InputError{Problems: []solver.FieldProblem{{
			Field: "destinations", Description: fmt.Sprintf("has %d entries; with a router the limit is %d", places-1, MaxPlaces-1),
		}}}
	}
	if day != nil {
		day = shallowCopy(day)
		t := shallowCopy(cmp.Or(day.Travel, &pb.Travel{}))
		day.Travel, t.Roads, t.Speed, t.DistanceMatrix, t.DurationMatrix = t, true, nil, nil, nil
	}
	_, err := solver.ValidateContext(ctx, day)
	return day, err
}

func shallowCopy[M proto.Message](m M) M {
	from, to := m.ProtoReflect(), m.ProtoReflect().New()
	from.Range(func(field protoreflect.FieldDescriptor, v protoreflect.Value) bool {
		to.Set(field, v)
		return true
	})
	to.SetUnknown(from.GetUnknown())
	return to.Interface().(M)
}

func (r *Router) askGaps(ctx context.Context, s service, all *table, keep func(*tile), onProgress func(float64)) error {
	blocks := all.gaps(s.limits())
	var mu sync.Mutex
	done := 0
	report := func() {
		if onProgress != nil && len(blocks) > 0 {
			onProgress(float64(done) / float64(len(blocks)))
		}
	}
	report()
	group, asking := errgroup.WithContext(ctx)
	group.SetLimit(cap(r.http.slots))
	for _, b := range blocks {
		if asking.Err() != nil {
			break
		}
		group.Go(func() error {
			t, err := askTable(asking, s, pick(all.sources, b.rows), pick(all.targets, b.columns))
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			all.take(t)
			keep(t)
			done++
			report()
			return nil
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// table is the tile of a whole day, with each point once.
type table struct {
	*tile
	index map[point]int
	// missing counts the legs that are unasked.
	missing int
}

func newTable(places []point) *table {
	// From south to north, so that a tile's places are not much farther apart than they must be.
	points := slices.Compact(slices.SortedFunc(slices.Values(places), func(a, b point) int {
		return cmp.Or(cmp.Compare(a.lat, b.lat), cmp.Compare(a.lng, b.lng))
	}))
	t := &table{newTile(points, points), make(map[point]int, len(points)), len(points) * len(points)}
	for i := range t.legs {
		t.legs[i] = unasked
	}
	for i, p := range points {
		t.index[p] = i
	}
	return t
}

// positions gives each point's row and column, or -1. It is nil if the day has none of them.
func (t *table) positions(points []point) []int {
	at, some := make([]int, len(points)), false
	for i, p := range points {
		at[i] = -1
		if k, ours := t.index[p]; ours {
			at[i], some = k, true
		}
	}
	if !some {
		return nil
	}
	return at
}

// take copies those of a tile's legs that the table lacks, and reports whether there were any.
func (t *table) take(from *tile) bool {
	before, columns := t.missing, t.positions(from.targets)
	for i, row := range t.positions(from.sources) {
		if row < 0 {
			continue
		}
		ours, theirs := t.row(row), from.row(i)
		for j, column := range columns {
			if column >= 0 && ours[column] == unasked && theirs[j] != unasked {
				ours[column], t.snaps[row] = theirs[j], from.snaps[i]
				t.missing--
			}
		}
	}
	return t.missing < before
}

func (t *table) matrix(places []point, value func(leg) float64) *pb.Matrix {
	m, at := &pb.Matrix{Rows: make([]*pb.Row, len(places))}, t.positions(places)
	for i, from := range at {
		values, legs := make([]float64, len(at)), t.row(from)
		for j, to := range at {
			switch {
			case from == to:
			case legs[to] == noRoad:
				values[j] = math.Inf(1)
			default:
				values[j] = value(legs[to])
			}
		}
		m.Rows[i] = &pb.Row{Values: values}
	}
	return m
}
