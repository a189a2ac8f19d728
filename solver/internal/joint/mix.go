package joint

import "math"

// mix decides how often each move is drawn.
type mix []moveRecord

type moveRecord struct {
	move
	share, probability float64
	tried, accepted    int64
	// resting is whether the chain's present part has nothing for the move to work on.
	resting bool
	// gain and work fade, so that they speak of the current temperature.
	gain, work float64
}

func newMix(c *chain) mix {
	var m mix
	for _, mv := range moves {
		if mv.suits(c.state) {
			m = append(m, moveRecord{move: mv, share: mv.base + mv.onRoad*c.roadWeight + mv.onBond*c.bondWeight})
		}
	}
	m.learn()
	return m
}

// review rests the moves that have nothing to work on in a new scope.
func (m mix) review(s *state) {
	for i := range m {
		m[i].resting = !m[i].suits(s)
	}
}

func (m mix) draw(rng *random) *moveRecord {
	u := rng.unit()
	for i := range m {
		if u -= m[i].probability; u < 0 {
			return &m[i]
		}
	}
	return &m[0]
}

// learn favours the moves that gain most for their work. Much of any gain only takes
// back an earlier loss, which flatters cheap moves, so the effect is damped and bounded.
func (m mix) learn() {
	const fading, leastFactor = 0.99, 0.2
	best, sum := 0.0, 0.0
	for i := range m {
		best = max(best, m[i].yield())
	}
	for i := range m {
		r := &m[i]
		if r.probability = r.share; best > 0 && r.work > 0 {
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
