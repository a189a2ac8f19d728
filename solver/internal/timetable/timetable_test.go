package timetable

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/work"
)

func timedDock(doors, crews int, changeover, crossing float64) *problem.Problem {
	return &problem.Problem{
		Doors:     slices.Repeat([]problem.Door{{CanReceive: true, CanShip: true}}, doors),
		Timetable: &problem.Timetable{Changeover: changeover, Crews: crews, Crossing: func(int, int) float64 { return crossing }, UniformCrossing: true},
	}
}

// fits checks a stay of whole minutes against others, minute by minute.
func fits(p *problem.Problem, s Stay, others []Stay) bool {
	changeover := p.Timetable.Changeover
	for _, o := range others {
		if o.Door == s.Door && s.Start < o.End+changeover && o.Start < s.End+changeover {
			return false
		}
	}
	for minute := s.Start; minute < s.End; minute++ {
		busy := 0
		for _, o := range others {
			if o.Start <= minute && minute < o.End {
				busy++
			}
		}
		if busy >= p.Timetable.Crews {
			return false
		}
	}
	return true
}

func TestBookingsFindTheFirstFreeMinute(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := timedDock(1+rng.IntN(5), 1+rng.IntN(4), float64(rng.IntN(3)), 0)
		b, booked := NewBookings(p), []Stay{}
		for range 15 {
			ready, s := float64(rng.IntN(60)), Stay{Door: rng.Int32N(int32(len(p.Doors))), Length: float64(rng.IntN(12))}
			s.Start, s.End = ready, ready+s.Length
			for !fits(p, s, booked) {
				s.Start, s.End = s.Start+1, s.End+1
			}
			if got := b.FirstFree(int(s.Door), ready, s.Length); got != s.Start {
				t.Fatalf("seed %d: a stay of %v from %v on starts at %v, want %v, among %+v", seed, s.Length, ready, got, s.Start, booked)
			}
			b.Book(int(s.Door), s.Start, s.Length)
			booked = append(booked, s)
		}
	}
}

func TestWishesGiveWayToFixedOnes(t *testing.T) {
	delays := Grant(timedDock(3, 2, 5, 10), []Wish{
		{Door: 0, Wanted: 0, Length: 30},
		{Door: 0, Wanted: 20, Length: 10, Fixed: true},
		{Door: 1, Wanted: 40, Length: 10, Freight: []int{0}},
		{Door: 2, Wanted: 0, Length: 10},
	})
	if want := []Delay{{0, 35}, {2, 75}}; !slices.Equal(delays, want) {
		t.Errorf("got %v, want %v", delays, want)
	}
}

// yard owns queues of stays of any kind. Each may wait for the freight of one stay, and for its truck to come back from another.
type yard struct {
	*Queues
	freightOf, truckOf map[ID]ID
	away, lateness     float64
}

func (y *yard) StaysInUse() ID { return y.heads - 1 }

func (y *yard) Ready(s ID) float64 {
	r := Request{Ready: y.At(s).Arrives}
	if from := y.freightOf[s]; from != 0 {
		y.AwaitFreight(&r, y.At(s).Door, []Flow{{Unloading: from}})
	}
	if earlier := y.truckOf[s]; earlier != 0 {
		y.AwaitTruck(&r, earlier, y.At(earlier).End+y.away)
	}
	return r.Ready
}

func waitingFor(waits map[ID]ID, s ID) (found []ID) {
	for other, awaited := range waits {
		if awaited == s {
			found = append(found, other)
		}
	}
	return found
}

func (y *yard) Followers(s ID) []ID { return waitingFor(y.freightOf, s) }

func (y *yard) Charge(_, wasLate, isLate float64) { y.lateness += isLate - wasLate }

func (y *yard) Moved(s ID) {
	for _, later := range waitingFor(y.truckOf, s) {
		y.Review(later)
	}
}

func (y *yard) Delta() float64 { return 0 }

// A supplier is unloaded, a truck loads its freight, drives for an hour, is unloaded in turn, and a second truck loads what it brought.
func newYard(crews int) *yard {
	y, meter := &yard{freightOf: map[ID]ID{2: 1, 4: 3}, truckOf: map[ID]ID{3: 2}, away: 60}, work.NewMeter(func() bool { return false })
	stays := []Stay{{}, {Arrives: 10}, {Loads: true}, {}, {Loads: true}, {Arrives: 45}}
	for s := range stays {
		stays[s].Length, stays[s].Due = 20, 170
	}
	y.Queues = NewQueues(timedDock(3, crews, 2, 5), stays, y, &meter)
	for s, door := range []int32{0, 1, 0, 1, 2} {
		y.JoinLast(ID(s+1), door, float64(s), false)
	}
	y.Retime(math.Inf(1))
	y.Commit()
	return y
}

func (y *yard) wantStarts(t *testing.T, lateness float64, want ...float64) {
	t.Helper()
	var got []float64
	for s := ID(1); s < y.heads; s++ {
		got = append(got, y.At(s).Start)
	}
	if y.Failed() || !slices.Equal(got, want) || y.lateness != lateness {
		t.Errorf("the stays start at %v and are %v late, want %v and %v; failed: %v", got, y.lateness, want, lateness, y.Failed())
	}
}

func TestStaysWaitForFreightTrucksAndCrews(t *testing.T) {
	newYard(3).wantStarts(t, 0, 10, 35, 115, 140, 45)
	newYard(1).wantStarts(t, 0, 10, 35, 115, 140, 55)
}

func TestAHeldStayDelaysThoseThatWaitForIt(t *testing.T) {
	y := newYard(3)
	y.Hold(1, 30)
	y.Review(1)
	y.Retime(math.Inf(1))
	y.wantStarts(t, 10, 30, 55, 135, 160, 45)
	y.Undo()
	y.lateness = 0
	y.wantStarts(t, 0, 10, 35, 115, 140, 45)
}

func TestAFixedStayKeepsItsStart(t *testing.T) {
	y := newYard(1)
	y.Leave(5)
	y.JoinLast(5, 2, 30, true)
	y.Retime(math.Inf(1))
	y.wantStarts(t, 5, 10, 50, 130, 155, 30)
}

func TestStaysThatWaitForEachOtherFail(t *testing.T) {
	y := newYard(3)
	y.Leave(1)
	y.JoinLast(1, 1, 200, false)
	y.Retime(math.Inf(1))
	if !y.Failed() {
		t.Error("freight is unloaded behind the truck that needs it, and re-timing has not failed")
	}
}
