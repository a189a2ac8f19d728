package roads

import (
	"context"
	"errors"
	"slices"
)

// The witness is a batch of routes. Each is kept as a tile from its points to the first of them, with the
// whole route as its first leg. The first route crosses a day. A second leads to the latest place that lay far
// from a road, since a map that is enlarged for that place changes the legs along its old edge too.

func (c *cache) readWitness() []*tile {
	_, tiles := decodeBatch(c.store.get(c.witness), func(t *tile) bool { return len(t.sources) > 1 && len(t.targets) == 1 })
	return slices.Collect(tiles)
}

// askWitness empties the cache if the router's roads have changed.
func (c *cache) askWitness(ctx context.Context, s service) error {
	if last := c.trusted.Load(); last != nil && c.now().Sub(*last) < trustFor {
		return nil
	}
	routes := c.readWitness()
	for _, route := range routes {
		now, err := askLeg(ctx, s, route.sources...)
		if err != nil && !errors.Is(err, errTooLarge) {
			return err
		}
		if now != route.legs[0] {
			for _, name := range append(c.store.names(c.batches), c.witness) {
				c.store.remove(name)
			}
			c.changes.Add(1)
			return nil
		}
	}
	if routes != nil {
		c.trusted.Store(new(c.now()))
	}
	return nil
}

// chooseWitness adds the routes that the witness lacks. If that fails, the next day tries again.
func (c *cache) chooseWitness(ctx context.Context, s service, day *table, dock int) {
	if c == nil {
		return
	}
	c.store.touch(c.witness) // so that it outlasts the batches
	places, home := upTo(len(day.sources)), dock
	if !day.isNear(dock) {
		home = max(slices.IndexFunc(places, day.isNear), 0)
	}
	routes := c.readWitness()
	add := func(through []point) {
		whole, err := askLeg(ctx, s, through...)
		if err != nil || routes == nil && whole == noRoad {
			return
		}
		if routes == nil {
			c.trusted.Store(new(c.now()))
		}
		route, batch := newTile(through, through[:1]), newBatch(c.now())
		route.legs[0] = whole
		routes = append(routes[:min(len(routes), 1)], route)
		for _, t := range routes {
			batch = appendTile(batch, t)
		}
		_ = c.store.put(c.witness, batch) // a store that fails has done so for the batches too
	}
	if through := day.crossing(home); routes == nil && len(through) > 1 {
		add(through)
	}
	farthest := slices.Index(day.snaps, slices.Max(day.snaps))
	if routes != nil && !day.isNear(farthest) && farthest != home && !slices.Contains(routes[len(routes)-1].sources, day.sources[farthest]) {
		add(pick(day.sources, []int{home, farthest}))
	}
}

// crossing is a route from a place past a few that are spread over the day.
func (t *table) crossing(home int) []point {
	const stops = 8
	reached := slices.DeleteFunc(t.reachedFrom(home), func(place int) bool { return !t.isNear(place) || !t.hasRoad(place, home) })
	through := []point{t.sources[home]}
	for i := 0; i < len(reached); i += len(reached)/stops + 1 {
		through = append(through, t.sources[reached[i]])
	}
	return through
}
