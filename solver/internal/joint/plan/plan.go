// Package plan is the working plan of one chain. Only its methods change it, and each change
// is logged until it is committed or undone.
//
// Others read it (read.go), ask its Rules what a change would cost and whether it is
// allowed (scope.go), and make it (edit.go, permute.go, stays.go, turns.go, trips.go, cargo.go). None of them costs a rule itself.
package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/timetable"
	"github.com/dockroute/dockroute/solver/internal/undo"
)

// Plan places a day's stops on routes, and its routes and origins at doors.
type Plan struct {
	// day is a copy, which saves the inner loops a pointer.
	day    model.Day
	nodes  undo.Array[rules.Node]
	routes undo.Array[rules.Route]
	doors  undo.Array[rules.Door]
	// trucks counts those of each vehicle type that go out.
	trucks undo.Array[int32]
	// turns and its queues are nil unless the day is timed.
	turns  *Turns
	queues *timetable.Queues
	trips  undo.Array[rules.Trip]
	// cargo is empty unless the day has spares.
	cargo undo.Array[float64]
	// before and saved go with the undo logs and the saved copies.
	now, before, saved totals

	rules rules.Set
	scope scope
	// handlingTable is nil on most days; see handling.go.
	handlingTable []float64
	// unsettled lists the routes whose costs are out of date, and unpaid those whose trucks' duties are.
	unsettled, unpaid set
	// restowed lists the stops whose cargo has changed since the last commit.
	restowed set
	// sequence is room for a list of items, which holds until the next is asked for.
	sequence []int32
}

// totals sums up a whole plan.
type totals struct {
	rules.Total
	// stranded counts what lacks a door or a truck and must have one. It has no
	// penalty: a move that lowers it is always taken, and one that raises it never.
	stranded int32
	// leftOut counts the items without a place, dropped or stranded.
	leftOut int32
	// slotsUsed is the highest route slot ever used, and routes counts those in use.
	slotsUsed, routes int32
	// moved and dropped count the changes of a re-plan.
	moved, dropped int32
}

// New returns a plan in which nothing has a place yet, and nothing is charged for that.
// What the start locks or keeps is out of its scope. The day must be the plan's own, from ForChain.
func New(d *model.Day) *Plan {
	items, slots := len(d.Items), d.Slots+1
	p := &Plan{
		day: *d, nodes: undo.NewArray[rules.Node](items), routes: undo.NewArray[rules.Route](slots),
		doors: undo.NewArray[rules.Door](d.Stride), trucks: undo.NewArray[int32](len(d.Vehicles)),
		scope: newScope(d), handlingTable: newHandlingTable(d),
		trips: undo.NewArray[rules.Trip](slots), unpaid: newSet(slots), unsettled: newSet(slots), sequence: make([]int32, 0, items),
	}
	cargo := d.WholeCargo()
	p.cargo, p.restowed = undo.NewArray[float64](len(cargo)), newSet(items)
	p.cargo.Load(cargo)
	p.turns = newTurns(p)
	if p.turns != nil {
		p.queues = p.turns.queues
	}
	p.rules = rules.NewSet(d, p.view())
	p.stowAll()
	for x := range p.nodes.Now {
		p.nodes.Now[x].Door = d.Nowhere
	}
	p.nodes.Load(p.nodes.Now)
	return p
}

func (p *Plan) view() rules.View {
	return rules.View{Nodes: p.nodes.Now, Routes: p.routes.Now, Doors: p.doors.Now, Queues: p.queues, Trips: p.trips.Now, Cargo: p.cargo.Now}
}

// Rules says what a change of this plan would cost.
func (p *Plan) Rules() *rules.Set { return &p.rules }

// Work counts steps of a few nanoseconds each. It stands in for time, so that seeds repeat.
func (p *Plan) Work() int64 { return p.rules.Work }

// Spend adds to Work.
func (p *Plan) Spend(steps int64) { p.rules.Work += steps }

// Check breaks the work off if the run has stopped. The plan is then of no use, but for what it has saved.
func (p *Plan) Check() { p.rules.Check() }

// Weights are the penalties by which changes are judged. They may be set between moves.
func (p *Plan) Weights() *rules.Weights { return &p.rules.Weights }

// Total is the plan's cost and excess, as of the last Settle. It must not be changed.
func (p *Plan) Total() *rules.Total { return &p.now.Total }

// Settle brings the costs of the edited routes, the timetable, and with them the total, up to date.
func (p *Plan) Settle() { p.settle(math.Inf(1)) }

func (p *Plan) settle(threshold float64) {
	p.Check()
	if p.day.Anchor != nil {
		p.settleChanges()
	}
	for _, r := range p.unsettled.list {
		p.recost(r)
		if p.turns != nil {
			p.turns.update(r)
		}
	}
	p.unsettled.clear()
	if p.turns != nil {
		p.turns.settle(threshold)
	}
	if len(p.unpaid.list) > 0 {
		p.settleDuties()
	}
}

func (p *Plan) recost(r int32) {
	if p.rules.Ordered() { // otherwise a duty changes only with its truck
		p.unpay(r)
	}
	var cost rules.Cost
	breaches := p.rules.Recost(r, &p.now.Total, &cost)
	at := p.routes.Edit(r)
	at.Cost, at.Breaches = cost, breaches
	p.Spend(6)
}

func (p *Plan) unsettle(r int32) { p.unsettled.add(r) }

// Delta is how much worse the plan has become since the last commit, penalties included.
func (p *Plan) Delta() float64 {
	sum := p.now.Amount - p.before.Amount
	for kind, weight := range &p.rules.Weights {
		sum += weight * (p.now.Excess[kind] - p.before.Excess[kind])
	}
	return sum
}

// Acceptable judges the changes since the last commit, given how much worse they may make the plan.
func (p *Plan) Acceptable(threshold float64) bool {
	if p.day.Now > 0 { // settling may requeue a truck
		return !p.disturbsBegun() && p.pays(threshold) && !p.disturbsBegun()
	}
	return p.pays(threshold)
}

func (p *Plan) pays(threshold float64) bool {
	if p.now.stranded != p.before.stranded {
		p.Settle()
		return p.now.stranded < p.before.stranded && !p.GivenUp()
	}
	p.settle(threshold)
	return p.Delta() < threshold && !p.GivenUp()
}

// GivenUp reports whether re-timing has failed, which only Undo mends.
func (p *Plan) GivenUp() bool { return p.queues.Failed() }

// ExcessChanged reports whether any limit is exceeded by more or less than at the last commit.
func (p *Plan) ExcessChanged() bool { return p.now.Excess != p.before.Excess }

// Changed reports whether there is anything to undo.
func (p *Plan) Changed() bool {
	return len(p.nodes.Log)+len(p.routes.Log)+len(p.doors.Log)+len(p.trips.Log)+len(p.cargo.Log) > 0 || p.queues.Changed()
}

// Commit keeps the changes.
func (p *Plan) Commit() {
	if p.day.Anchor != nil {
		p.settleChanges()
	}
	p.updateHandlingTable()
	p.nodes.Commit()
	p.routes.Commit()
	p.doors.Commit()
	p.trucks.Commit()
	p.queues.Commit()
	p.trips.Commit()
	p.cargo.Commit()
	p.restowed.clear()
	p.before = p.now
}

// Undo takes back all changes since the last commit.
func (p *Plan) Undo() {
	p.Spend(int64(len(p.nodes.Log) + 4*len(p.routes.Log)))
	p.unsettled.clear()
	for k := range p.routes.Log {
		p.rules.Forget(p.routes.Log[k].Index)
	}
	p.nodes.Undo()
	p.routes.Undo()
	p.doors.Undo()
	p.trucks.Undo()
	p.queues.Undo()
	p.turns.forgetAwaiting()
	p.trips.Undo()
	p.unpaid.clear()
	if len(p.restowed.list) > 0 {
		p.undoCargo()
	}
	p.now = p.before
}

// Feasible reports whether the plan keeps every rule.
func (p *Plan) Feasible() bool { return p.now.stranded == 0 && p.now.Breaches == [rules.Kinds]int32{} }

// Score ranks the plan without regard to the weights, given a typical amount of each excess.
func (p *Plan) Score(units *[rules.Kinds]float64) engine.Score {
	score := engine.Score{Cost: p.now.Amount, ChangesPrice: p.ChangesPrice()}
	if p.Feasible() {
		return score
	}
	excess := 0.0
	for kind, count := range p.now.Breaches {
		if count > 0 {
			excess += p.now.Excess[kind] / units[kind] * rules.Gravity(&p.day, rules.Kind(kind))
		}
	}
	// Single precision drops the drift of the sums, so that cost can decide between equals.
	excess = float64(float32(max(excess, 1e-20)))
	score.Violation = float64(p.now.stranded) + excess/(1+excess)
	return score
}
