package joint

import "github.com/dockroute/dockroute/solver/internal/engine"

// node is where an item stands. Stops are linked along their route and origins
// at their door; 0 ends a list.
type node struct {
	next, prev  int32
	route, door int32
	// leg is the distance from a stop to the next, or home.
	leg float64
}

// route is a slot for a truck. It is in use while it has stops. Slot 0 is no route.
type route struct {
	size, door, vehicle int32
	first, last         int32
	// next is the next route at the same door.
	next                     int32
	load, distance, firstLeg float64
	// bill is what the totals hold for this route.
	bill
}

// door receives if it has origins, ships if it has trucks, and never has both.
type door struct {
	load                    float64
	origins, trucks         int32
	firstOrigin, firstRoute int32
}

// bill is a cost, and how far each rule is exceeded.
type bill struct {
	cost   float64
	excess [rules]float64
}

// totals sums up a whole plan.
type totals struct {
	bill
	// breaches counts the doors and routes that break each rule. Unlike the sums of
	// excess, counts do not drift, so they decide what is feasible.
	breaches [rules]int32
	// stranded counts what lacks a door or a truck and must have one. It has no
	// price: a move that lowers it is always taken, and one that raises it never.
	stranded int32
	// leftOut counts the items without a place, dropped or stranded.
	leftOut int32
	// slotsUsed is the highest route slot ever used.
	slotsUsed int32
}

// state is a plan that moves change in place.
type state struct {
	*day
	nodes  ledger[node]
	routes ledger[route]
	doors  ledger[door]
	// trucks counts the routes of each vehicle type.
	trucks ledger[int32]
	totals
	// before and saved go with the ledgers' log and saved copy.
	before, saved totals

	scope
	surveys
	quotes
	scratch
	// price is the cost of one unit of each rule's excess.
	price [rules]float64
	// temperature is for the moves that draw among several outcomes.
	temperature float64
	// threshold is how much worse the current move may make the plan.
	threshold float64
	// estimate is what the current move expected to change, if it said.
	estimate float64
	rng      random
	// work counts steps of a few nanoseconds each. It stands in for time, so that seeds repeat.
	work int64
}

// scratch is working space, allocated once.
type scratch struct {
	// unsettled lists the routes whose bills are out of date.
	unsettled   []int32
	isUnsettled []bool
	// The items that a move has lifted, and has yet to put back.
	liftedStops, liftedOrigins []int32
	isLifted                   []bool
	keys                       []float64
	// bids[r].visit == visit marks the routes already looked at.
	bids  []bid
	visit uint64
	// target maps each door to itself, but during a permutation of the moved doors.
	target, moved []int32
	contents      []door
	sequence      []int32
	// The sums of each set of a pack's items.
	setHandling, setLoad [1 << maxPack]float64
	// spot is the best found so far for the stop being placed.
	spot spot
}

// newState returns a state in which nothing has a place yet, and nothing is charged for that.
func newState(d *day, rng random) *state {
	items, slots := len(d.items), d.slots+1
	s := &state{
		day: d, rng: rng,
		nodes: newLedger[node](items), routes: newLedger[route](slots),
		doors: newLedger[door](d.stride), trucks: newLedger[int32](len(d.vehicles)),
		surveys: newSurveys(d), quotes: newQuotes(d),
		scratch: scratch{
			unsettled: make([]int32, 0, slots), isUnsettled: make([]bool, slots),
			liftedStops: make([]int32, 0, items), liftedOrigins: make([]int32, 0, items),
			isLifted: make([]bool, items), keys: make([]float64, items), bids: make([]bid, slots),
			target: make([]int32, d.stride), moved: make([]int32, 0, d.stride), contents: make([]door, 0, d.stride),
			sequence: make([]int32, 0, items),
		},
	}
	for x := range s.nodes.now {
		s.nodes.now[x].door = d.nowhere
	}
	s.nodes.load(s.nodes.now)
	for a := range s.target {
		s.target[a] = int32(a)
	}
	return s
}

// fine is the price of a bill's excess.
func (s *state) fine(b *bill) float64 {
	sum := 0.0
	for rule, price := range &s.price {
		sum += price * b.excess[rule]
	}
	return sum
}

// delta is how much worse the current move has made the plan so far, fines included.
func (s *state) delta() float64 {
	sum := s.cost - s.before.cost
	for rule, price := range &s.price {
		sum += price * (s.excess[rule] - s.before.excess[rule])
	}
	return sum
}

// promising lets a move give up before it changes anything, given what it expects to change.
func (s *state) promising(estimate float64) bool {
	s.estimate = estimate
	return estimate < s.threshold
}

// acceptable judges a finished move.
func (s *state) acceptable() bool {
	s.settle()
	if s.stranded != s.before.stranded {
		return s.stranded < s.before.stranded
	}
	return s.delta() < s.threshold
}

func (s *state) commit() {
	s.updateQuotes()
	s.nodes.commit()
	s.routes.commit()
	s.doors.commit()
	s.trucks.commit()
	s.before = s.totals
}

func (s *state) undo() {
	if len(s.nodes.log)+len(s.routes.log)+len(s.doors.log) == 0 {
		return
	}
	s.work += int64(len(s.nodes.log) + 4*len(s.routes.log))
	s.forgetLifted()
	for _, r := range s.unsettled {
		s.isUnsettled[r] = false
	}
	s.unsettled = s.unsettled[:0]
	s.forgetSurveys()
	s.nodes.undo()
	s.routes.undo()
	s.doors.undo()
	s.trucks.undo()
	s.totals = s.before
}

func (s *state) feasible() bool { return s.stranded == 0 && s.breaches == [rules]int32{} }

// score ranks the plan without regard to prices.
func (s *state) score() engine.Score {
	score := engine.Score{Cost: s.cost}
	if s.feasible() {
		return score
	}
	excess := 0.0
	for rule, count := range s.breaches {
		if count > 0 {
			excess += s.excess[rule] / s.unit[rule]
		}
	}
	// Single precision drops the drift of the sums, so that cost can decide between equals.
	excess = float64(float32(max(excess, 1e-20)))
	score.Violation = float64(s.stranded) + excess/(1+excess)
	return score
}

// save makes the current plan the saved one.
func (s *state) save() {
	s.nodes.save()
	s.routes.save()
	s.doors.save()
	s.trucks.save()
	s.saved = s.totals
}

// restore goes on from the plan that another state, or this one, has saved.
func (s *state) restore(from *state) {
	s.load(from.nodes.saved, from.routes.saved, from.doors.saved)
}

func (s *state) load(nodes []node, routes []route, doors []door) {
	s.nodes.load(nodes)
	s.routes.load(routes)
	s.doors.load(doors)
	s.recount()
}
