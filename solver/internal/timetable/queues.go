package timetable

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/undo"
	"github.com/dockroute/dockroute/solver/internal/work"
)

// Owner is whoever keeps the queues. It knows whose freight each stay moves, and keeps the accounts.
type Owner interface {
	// StaysInUse is the highest that may be in a queue.
	StaysInUse() ID
	// Ready works out that of a stay anew, now that something it waits for has moved.
	Ready(s ID) float64
	// Followers lists the stays that wait for the freight of this one. It may repeat one, or list 0. The list holds until the next call.
	Followers(s ID) []ID
	// Charge takes in a change of some stay's waiting cost and lateness.
	Charge(cost, wasLate, isLate float64)
	// Moved says that a stay has new times, or has joined or left a queue. The owner has those reviewed that wait for its truck.
	Moved(s ID)
	// Delta is how much worse all has become since the last commit.
	Delta() float64
}

// Queues has an order of stays at each door. Every stay starts as early as its Ready, the stay ahead of it
// and the resources allow, so none ever clashes. Times are right only after Retime.
type Queues struct {
	dock
	// stays has each by its ID, and then the head of each door, which stands before its first stay and after its last.
	stays undo.Array[Stay]
	heads ID
	owner Owner
	meter *work.Meter
	retiming
	// moving is room for the heads of the queues that change doors.
	moving []Stay
}

// NewQueues makes empty queues for some stays, which are given by ID. Of each it takes all but its place and its times.
func NewQueues(p *problem.Problem, stays []Stay, owner Owner, meter *work.Meter) *Queues {
	q := &Queues{
		dock: newDock(p.Timetable), stays: undo.NewArray[Stay](len(stays) + len(p.Doors)), heads: ID(len(stays)),
		owner: owner, meter: meter, retiming: newRetiming(p, len(stays)), moving: make([]Stay, 0, len(p.Doors)),
	}
	all := q.stays.Now
	copy(all, stays)
	for a := range int32(len(p.Doors)) {
		all[q.head(a)] = Stay{Next: q.head(a), Prev: q.head(a), Door: a, Start: never, End: never}
	}
	q.stays.Load(all)
	return q
}

func (q *Queues) head(door int32) ID { return q.heads + ID(door) }

func (q *Queues) edit(s ID) *Stay { return q.stays.Edit(int32(s)) }

// At gives a stay, for reading.
func (q *Queues) At(s ID) *Stay { return &q.stays.Now[s] }

// First is the first stay at a door, or 0.
func (q *Queues) First(door int32) ID { return q.Behind(q.head(door)) }

// Behind is the next stay at the same door, or 0.
func (q *Queues) Behind(s ID) ID {
	if next := q.At(s).Next; next < q.heads {
		return next
	}
	return 0
}

// Leave takes a stay from its queue, if it is in one.
func (q *Queues) Leave(s ID) {
	if !q.At(s).Queued() {
		return
	}
	q.charge(s, -1)
	at := q.edit(s)
	q.edit(at.Prev).Next = at.Next
	q.edit(at.Next).Prev = at.Prev
	q.widen(at)
	q.mark(at.Next, mayAdvance)
	at.Next, at.Prev = 0, 0
	q.owner.Moved(s)
	q.meter.Work += 8
}

// Join gives a stay that is in no queue a turn that has been offered at a door.
func (q *Queues) Join(r *Request, door int32, turn Turn) {
	q.edit(r.Stay).Ready = r.Ready
	q.link(r.Stay, door, turn.after, turn.Start)
}

// JoinAt puts a stay that is in no queue behind those at a door that start by some time.
func (q *Queues) JoinAt(s ID, door int32, time float64) {
	after := q.head(door)
	for next := q.Behind(after); next != 0 && q.At(next).Start <= time; next = q.Behind(next) {
		after = next
		q.meter.Work++
	}
	q.link(s, door, after, time)
}

// JoinLast puts a stay that is in no queue behind all at a door. If it is fixed, it keeps the given start.
func (q *Queues) JoinLast(s ID, door int32, start float64, fixed bool) {
	q.link(s, door, q.At(q.head(door)).Prev, start)
	q.setStart(s, start)
	q.edit(s).Fixed = fixed
	q.mark(s, unready)
}

// link takes a stay whose Ready is up to date. Its start only says when it is to be re-timed.
func (q *Queues) link(s ID, door int32, after ID, start float64) {
	at, before := q.edit(s), q.edit(after)
	at.Prev, at.Next, at.Start = after, before.Next, start
	before.Next = s
	q.edit(at.Next).Prev = s
	if at.Loads {
		at.Door = door
	}
	q.setDoor(s, door)
	q.charge(s, 1)
	q.mark(s, mayAdvance)
	q.mark(at.Next, mayAdvance)
	q.owner.Moved(s)
	q.meter.Work += 8
}

// setDoor allows for crossing times that depend on the door.
func (q *Queues) setDoor(s ID, door int32) {
	at := q.edit(s)
	moves := at.Door != door
	at.Door = door
	if !moves || q.matrix == nil {
		return
	}
	if at.Loads {
		q.Review(s)
	}
	for _, follower := range q.owner.Followers(s) {
		q.Review(follower)
	}
}

// Permute sends the queue of each of some doors to its target, which is another of them.
func (q *Queues) Permute(doors, target []int32) {
	heads := q.moving[:0]
	for _, a := range doors {
		heads = append(heads, *q.At(q.head(a)))
	}
	for _, old := range heads {
		b := target[old.Door]
		head := q.head(b)
		at := q.edit(head)
		at.Next, at.Prev = head, head
		if old.Next == q.head(old.Door) {
			continue
		}
		at.Next, at.Prev = old.Next, old.Prev
		q.edit(old.Next).Prev = head
		q.edit(old.Prev).Next = head
		for s := old.Next; s != head; s = q.At(s).Next {
			q.setDoor(s, b)
			q.meter.Work += 4
		}
	}
}

// SetDue changes when a stay should end.
func (q *Queues) SetDue(s ID, due float64) {
	at := q.edit(s)
	wasLate := at.Lateness()
	at.Due = due
	if at.Queued() {
		q.owner.Charge(0, wasLate, at.Lateness())
	}
}

// Hold sets that of a stay. It takes effect once the stay is reviewed or updated.
func (q *Queues) Hold(s ID, until float64) { q.edit(s).Hold = until }

// SetReady changes when a stay that is in no queue could start.
func (q *Queues) SetReady(s ID, ready float64) { q.edit(s).Ready = ready }

// Update gives a stay the Ready and the Length of a request. With again, the former is asked for once more when it is re-timed.
func (q *Queues) Update(r *Request, again bool) {
	at, why := q.edit(r.Stay), marks(0)
	if r.Ready < at.Ready || r.Length < at.Length {
		why |= mayAdvance
	}
	if again {
		why |= unready
	}
	at.Ready, at.Length = r.Ready, r.Length
	q.mark(r.Stay, why)
}

// charge tells the owner of a stay's waiting and lateness or, with -1, takes them back.
func (q *Queues) charge(s ID, sign float64) {
	at := q.At(s)
	cost := sign * at.WaitingCost * (at.Start - at.Arrives)
	if sign > 0 {
		q.owner.Charge(cost, 0, at.Lateness())
	} else {
		q.owner.Charge(cost, at.Lateness(), 0)
	}
}

// ChargeAll tells the owner of the waiting and lateness of every stay.
func (q *Queues) ChargeAll() {
	for s := ID(1); s < q.heads; s++ {
		if q.At(s).Queued() {
			q.charge(s, 1)
		}
	}
}
