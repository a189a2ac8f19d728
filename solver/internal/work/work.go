// Package work counts the steps of a search, and breaks it off in the middle of any loop once its run has stopped.
//
// With extreme numbers a single move, or one stop of the first plan, can take minutes. So the few functions that all long loops
// pass through call Check, which unwinds to Interruptible. No loop needs a way out of its own.
package work

// betweenChecks is the work of a millisecond or so. The first check comes only after that much,
// so that a small day gets a plan even if it was stopped from the outset.
const betweenChecks = 200_000

// Meter counts the work of one goroutine.
type Meter struct {
	// Work is in steps of a few nanoseconds each. It stands in for time, so that seeds repeat.
	Work    int64
	due     int64
	stopped func() bool
}

// NewMeter makes one that asks stopped whether to go on.
func NewMeter(stopped func() bool) Meter { return Meter{due: betweenChecks, stopped: stopped} }

// Check does not return if the run has stopped. It costs one comparison, unless much work has been done since it last asked.
func (m *Meter) Check() {
	if m.Work >= m.due {
		m.ask()
	}
}

// After adds some work, and checks.
func (m *Meter) After(steps int) {
	m.Work += int64(steps)
	m.Check()
}

type interruption struct{}

//go:noinline
func (m *Meter) ask() {
	if m.stopped() {
		panic(interruption{})
	}
	m.due = m.Work + betweenChecks
}

// Interruptible calls f, and reports false if a Check has broken it off. What f was changing is then left half done.
func Interruptible(f func()) (finished bool) {
	defer func() {
		if v := recover(); v != nil && v != (interruption{}) {
			panic(v)
		}
	}()
	f()
	return true
}
