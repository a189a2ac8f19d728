package anneal

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/moves"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
)

// selection decides how often each move is drawn.
type selection []moveRecord

type moveRecord struct {
	*moves.Move
	share, probability float64
	tried, accepted    int64
	// resting is whether the chain's present part has nothing for the move to work on.
	resting bool
	// gain and work fade, so that they speak of the current temperature.
	gain, work float64
}

func newSelection(d *model.Day, mover *moves.Mover) selection {
	var m selection
	for i := range moves.All {
		if move := &moves.All[i]; move.Suits(mover) {
			m = append(m, moveRecord{Move: move, share: move.Share(d)})
		}
	}
	m.learn()
	return m
}

// review rests the moves that have nothing to work on in a new scope.
func (m selection) review(mover *moves.Mover) {
	for i := range m {
		m[i].resting = !m[i].Suits(mover)
	}
}

func (m selection) draw(rng *random.Source) *moveRecord {
	u := rng.Unit()
	for i := range m {
		u -= m[i].probability
		if u < 0 {
			return &m[i]
		}
	}
	return &m[0]
}

// learn favours the moves that gain most for their work. Much of any gain only takes
// back an earlier loss, which flatters cheap moves, so the effect is damped and bounded.
func (m selection) learn() {
	const fading, leastFactor = 0.99, 0.2
	best, sum := 0.0, 0.0
	for i := range m {
		best = max(best, m[i].yield())
	}
	for i := range m {
		r := &m[i]
		r.probability = r.share
		if best > 0 && r.work > 0 {
			r.probability *= max(leastFactor, math.Sqrt(r.yield()/best))
		}
		sum += r.probability
		r.gain, r.work = r.gain*fading, r.work*fading
	}
	for i := range m {
		m[i].probability /= sum
	}
}

func (r *moveRecord) yield() float64 { return r.gain / (r.work + burstWork) }
