package roads

import (
	"cmp"
	"context"
	"fmt"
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
// unit; a day with neither times nor a time unit gets no durations. A leg that the router's table
// lacks is asked for as a route, and has no road if there is none. The day is not changed,
// and shares all but its Travel with the result.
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
	if onProgress == nil {
		onProgress = func(float64) {}
	}
	f, dock := &filling{s, cap(r.http.slots), all, r.cache.newWriter(all), onProgress}, all.index[places[0]]
	unchecked, err := f.ask(ctx, dock)
	unkept := f.kept.finish()
	if err != nil {
		return nil, nil, r.failure(ctx, err)
	}
	r.cache.chooseWitness(ctx, s, all, dock)
	warnings = snapWarnings(day, places, all)
	if unchecked > 0 {
		warnings = append(warnings, fmt.Sprintf("%d legs are planned as having no road, though they may have one: the router's tables lack them, "+
			"and only the shortest %d were asked for again; with Valhalla, turn on thor.costmatrix.allow_second_pass", unchecked, maxNullsAsked))
	}
	if unkept != nil {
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

// filling is one call's asking for what the cache lacks.
type filling struct {
	service  service
	parallel int
	all      *table
	kept     *cacheWriter
	// report gets the share that is done.
	report func(float64)
}

// ask completes the table, and gives the number of null legs for which it has not asked again.
func (f *filling) ask(ctx context.Context, dock int) (unchecked int, err error) {
	blocks := f.all.gaps(f.service.limits())
	if len(blocks) == 0 {
		return 0, nil
	}
	if known := f.all.reachedFrom(dock); len(known) > 0 {
		f.service.joined(pick(f.all.sources, append(known, dock)))
	}
	f.report(0)
	done, steps := 0.0, float64(len(blocks))
	err = inParallel(ctx, f.parallel, blocks, func(ctx context.Context, b block) (*tile, error) {
		return askTable(ctx, f.service, pick(f.all.sources, b.rows), pick(f.all.targets, b.columns))
	}, func(b block, t *tile) {
		f.all.take(t)
		f.kept.add(b)
		done++
		if done < steps {
			f.report(done / steps)
		}
	})
	if err != nil {
		return 0, err
	}
	// The last step ends only with the nulls.
	unchecked, err = f.askNulls(ctx, dock, func(share float64) { f.report((steps - 1 + share) / steps) })
	if err == nil {
		f.report(1)
	}
	return unchecked, err
}

// inParallel asks some questions at a time, and takes one answer at a time.
func inParallel[Q, A any](ctx context.Context, parallel int, questions []Q, ask func(context.Context, Q) (A, error), take func(Q, A)) error {
	var mu sync.Mutex
	group, asking := errgroup.WithContext(ctx)
	group.SetLimit(parallel)
	for _, question := range questions {
		if asking.Err() != nil {
			break
		}
		group.Go(func() error {
			answer, err := ask(asking, question)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			take(question, answer)
			return nil
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
