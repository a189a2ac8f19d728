package vrplib

import (
	"math"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/routing"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Each of these is a keyword for all vehicles or, with _SECTION, a line for each.
const (
	fixedCost    = "VEHICLES_FIXED_COST"
	distanceCost = "VEHICLES_UNIT_DISTANCE_COST"
	maxDistance  = "VEHICLES_MAX_DISTANCE"
	maxDuration  = "VEHICLES_MAX_DURATION"
	maxReloads   = "VEHICLES_MAX_RELOADS"
)

// These list nodes for each vehicle.
const (
	homeDepots     = "VEHICLES_DEPOT_SECTION"
	reloadDepots   = "VEHICLES_RELOAD_DEPOT_SECTION"
	allowedClients = "VEHICLES_ALLOWED_CLIENTS_SECTION"
)

// vehicle is one of the file's. Equal ones that follow each other make a type.
type vehicle struct {
	capacity, fixedCost, distanceCost, maxDistance, maxDuration, maxReloads figure
	reloads                                                                 bool
	// allowed is the index of its customers in the reader's sets.
	allowed int
}

type figure struct {
	value float64
	given bool
}

func (f figure) over(scale float64) *float64 {
	if !f.given {
		return nil
	}
	return new(f.value / scale)
}

// fleetReader has each vehicle if some section lists them, and otherwise one that stands for all.
type fleetReader struct {
	*reader
	vehicles []vehicle
	// sets holds the indexes of the nodes that vehicles may visit.
	sets [][]int
}

func (v *reader) readFleet() {
	f := &fleetReader{reader: v, vehicles: make([]vehicle, 1)}
	listed := slices.ContainsFunc(keywords, func(name string) bool {
		return v.has(name) && (name == "CAPACITY_SECTION" || strings.HasPrefix(name, "VEHICLES_") && strings.HasSuffix(name, "_SECTION"))
	})
	count, most := 0, math.MaxInt32
	if listed {
		v.require("VEHICLES")
		most = routing.MaxVehicles
	}
	if p := v.parts["VEHICLES"]; p != nil {
		count, _ = v.Whole(p.line, p.name, p.body, 1, most)
	}
	if listed {
		if f.vehicles = make([]vehicle, count); count == 0 {
			return
		}
	}
	f.readFigures()
	f.readDepots()
	f.readAllowed()
	if v.Failed() {
		return
	}
	if f.makeTypes(); !listed {
		if v.Fleet[0].Count = new(int32(count)); count == 0 {
			v.Fleet[0].Count = nil
		}
	}
}

func (f *fleetReader) eachVehicle(name string, columns []string, read func(t *vehicle, line int, values []string)) {
	f.eachRow(name, numbering{"vehicle", "VEHICLES", 1, len(f.vehicles)}, columns, func(i, line int, values []string) {
		read(&f.vehicles[i], line, values)
	})
}

func (f *fleetReader) readFigures() {
	f.figures("CAPACITY", "capacity", func(t *vehicle) *figure { return &t.capacity })
	f.figures(fixedCost, "fixed cost", func(t *vehicle) *figure { return &t.fixedCost })
	f.figures(distanceCost, "cost of distance", func(t *vehicle) *figure { return &t.distanceCost })
	f.figures(maxDistance, "longest distance", func(t *vehicle) *figure { return &t.maxDistance })
	f.figures(maxDuration, "longest duration", func(t *vehicle) *figure { return &t.maxDuration })
	f.figures(maxReloads, "number of reloads", func(t *vehicle) *figure { return &t.maxReloads })
	if f.has(maxReloads, maxReloads+"_SECTION") {
		f.require(reloadDepots)
	}
	// DISTANCE counts service times too, and time equals distance. Files with no limit may say 0.
	if limit := f.figure("DISTANCE"); limit != nil && *limit > 0 {
		for i := range f.vehicles {
			if own := &f.vehicles[i].maxDuration; !own.given || *limit < own.value {
				*own = figure{*limit, true}
			}
		}
		if f.has("TIME_WINDOW_SECTION") {
			f.Warn("DISTANCE limits a route's driving and service, and also its waiting for windows")
		}
	}
}

// figures reads a number that is given once for all vehicles, or in a section for each.
func (f *fleetReader) figures(keyword, what string, field func(*vehicle) *figure) {
	if all := f.figure(keyword); all != nil {
		f.refuseBoth(keyword)
		for i := range f.vehicles {
			*field(&f.vehicles[i]) = figure{*all, true}
		}
	}
	f.eachVehicle(keyword+"_SECTION", []string{what}, func(t *vehicle, line int, values []string) {
		*field(t) = figure{f.Amount(line, "the "+what, values[0]), true}
	})
}

func (f *fleetReader) readDepots() {
	check := func(_ *vehicle, line int, nodes []string) {
		for _, word := range nodes {
			if i, ok := f.index(line, word); ok && i != f.depot {
				f.AddLine(line, "node %d is not the depot; only one depot is supported", f.first+i)
			}
		}
	}
	f.eachVehicle(homeDepots, []string{"depot"}, check)
	f.eachVehicle(reloadDepots, nil, func(t *vehicle, line int, nodes []string) {
		check(t, line, nodes)
		t.reloads = len(nodes) > 0
	})
}

func (f *fleetReader) readAllowed() {
	known := map[string]int{}
	f.eachVehicle(allowedClients, nil, func(t *vehicle, line int, nodes []string) {
		slices.Sort(nodes)
		key := strings.Join(nodes, " ")
		if _, ok := known[key]; !ok {
			var set []int
			for _, word := range nodes {
				if i, ok := f.index(line, word); ok && i == f.depot {
					f.AddLine(line, "node %d is the depot; list customers, by their node numbers", f.first+i)
				} else if ok {
					set = append(set, i)
				}
			}
			slices.Sort(set)
			known[key], f.sets = len(f.sets), append(f.sets, slices.Compact(set))
		}
		t.allowed = known[key]
	})
}

// makeTypes keeps the vehicles in order, as a solution knows them by their numbers.
func (f *fleetReader) makeTypes() {
	scale := f.costScale()
	for i, t := range f.vehicles {
		if i == 0 || t != f.vehicles[i-1] {
			if len(f.Fleet) == problem.MaxVehicleTypes {
				f.Add("VEHICLES", "are of more than %d types; give equal vehicles numbers that follow each other", problem.MaxVehicleTypes)
				return
			}
			f.addType(t, scale)
		}
		*f.Fleet[len(f.Fleet)-1].Count++
	}
	for i, n := range f.Nodes {
		if p := f.parts[allowedClients]; p != nil && i != f.depot && n.Vehicles == nil {
			f.AddLine(p.line, "%s lets no vehicle visit node %d", p.name, n.Number)
		}
	}
}

func (f *fleetReader) addType(t vehicle, scale float64) {
	truck := &pb.Vehicle{
		Count: new(int32(0)), Capacity: t.capacity.over(1), FixedCost: t.fixedCost.value / scale, CostPerDistance: t.distanceCost.over(scale),
		MaxDistance: t.maxDistance.over(1), MaxDuration: t.maxDuration.over(1),
	}
	if trips := float64(max(1, len(f.Nodes)-1)); t.reloads {
		if t.maxReloads.given {
			trips = min(trips, t.maxReloads.value+1)
		}
		truck.MaxTrips = new(int32(trips))
	}
	if f.has(allowedClients) {
		for _, i := range f.sets[t.allowed] {
			f.Nodes[i].Vehicles = append(f.Nodes[i].Vehicles, len(f.Fleet))
		}
	}
	f.Fleet = append(f.Fleet, truck)
}

// costScale is 100 for the published mixed fleets, which give costs in hundredths so as to have whole numbers.
// No plan is better or worse for it, unless there are prizes to weigh against those costs.
func (f *fleetReader) costScale() float64 {
	fraction := func(t vehicle) bool { return t.distanceCost.value != math.Trunc(t.distanceCost.value) }
	large := func(t vehicle) bool { return t.distanceCost.value >= 10 }
	if f.has("PRIZE_SECTION") || slices.ContainsFunc(f.vehicles, fraction) || !slices.ContainsFunc(f.vehicles, large) {
		return 1
	}
	f.Note("the vehicles' costs are read as hundredths, as in the published mixed fleets")
	return 100
}
