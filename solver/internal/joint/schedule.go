package joint

import "math"

// schedule plans the coolings. The first is short and each is several times longer than
// the last, so there is a well cooled plan soon after any moment. Once a set part of the
// budget is spent, one cooling takes all the rest, unless a series of them does better.
type schedule struct {
	*scales
	size float64
	// top is the temperature at which the current cooling began, and series counts the coolings of the series.
	top    float64
	series int
	// The current cooling ends when it has done length work, or at the fraction until of the budget.
	length, until float64
	done, phase   float64
	// work is what one chain has done in all coolings, since the budget's fraction began.
	work, began float64
}

const (
	// The first cooling does firstWork for each item, and each later one growth times more.
	firstWork, growth = 3000, 4
	// earlyShare is the part of the budget that goes to the growing coolings.
	earlyShare = 0.09
	// seriesBond is the least bondWeight at which a series pays.
	// Routes alone, and doors alone, gain more from one slow cooling.
	seriesBond = 0.2
	// stretchWork is the work between two meetings of the chains: a few milliseconds.
	stretchWork = 1e6
)

// heats are the starts of a series' coolings in turn, as parts of the full heat. A plan that is
// only warmed keeps its layout and its number of trucks, which a melted one seldom finds again.
var heats = [...]float64{1, 0.25, 0.4, 0.25, 0.16, 0.25}

func newSchedule(sc *scales, size int, fraction float64) *schedule {
	s := &schedule{scales: sc, size: float64(size), began: fraction}
	s.length = firstWork * s.size / growth
	s.reheat(fraction)
	return s
}

// ownBudget is the work of one chain when the caller sets no budget.
func (s *schedule) ownBudget() float64 { return 8000 * max(400, s.size*s.size) }

// longest bounds the work of the growing coolings.
func (s *schedule) longest() float64 { return 100 * s.size * s.size * s.size }

// seriesLength is the work of each cooling of a series.
func (s *schedule) seriesLength() float64 {
	return min(s.longest(), max(s.longest()/25, 5*stretchWork))
}

func (s *schedule) cooled() bool { return s.phase >= 1 }

// workUntil estimates the work that is left before the budget's fraction reaches until.
func (s *schedule) workUntil(until, fraction float64) float64 {
	if s.work == 0 || fraction <= s.began {
		return math.Inf(1)
	}
	return max(0, until-fraction) * s.work / (fraction - s.began)
}

func (s *schedule) reheat(fraction float64) {
	s.done, s.phase, s.top = 0, 0, s.hot
	s.length, s.until = min(s.length*growth, max(s.longest(), s.length)), earlyShare
	left := s.workUntil(earlyShare, fraction)
	if fraction >= earlyShare || left < s.length/growth {
		s.length, s.until = math.Inf(1), 1
		left = s.workUntil(1, fraction)
		if s.series > 0 || s.bondWeight >= seriesBond && left >= 2*float64(len(heats))*s.seriesLength() {
			s.length, s.top = s.seriesLength(), s.cold+(s.hot-s.cold)*heats[s.series%len(heats)]
			s.series++
		}
	}
	if left < 2*s.length {
		s.length = math.Inf(1)
	}
}

// next plans a stretch of at most the given work.
func (s *schedule) next(fraction float64) stretch {
	left := max(1, min(s.length-s.done, s.workUntil(s.until, fraction)))
	work := min(left, max(stretchWork, 200*s.size), max(burstWork, (s.done+left)/16))
	if s.work == 0 {
		work = min(work, 10*burstWork) // just enough to learn how fast the budget goes
	}
	st := stretch{from: s.temperature(), phase: s.phase, work: int64(math.Ceil(work))}
	if s.phase += (1 - s.phase) * work / left; work == left {
		s.phase = 1
	}
	st.to = s.temperature()
	return st
}

func (s *schedule) spent(work float64) { s.done, s.work = s.done+work, s.work+work }

// temperature falls on a parabola, which leaves more time than a geometric fall would to
// the heat at which doors settle, and still ends slowly enough for the routes.
func (s *schedule) temperature() float64 { return s.cold + (s.top-s.cold)*(1-s.phase)*(1-s.phase) }
