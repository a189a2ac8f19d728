package joint

import "math"

// mix decides how often each move is drawn.
type mix []moveRecord

type moveRecord struct {
	move
	probability     float64
	tried, accepted int64
	// gain and work fade, so that they speak of the current temperature.
	gain, work float64
}

func newMix(s *state) mix {
	var m mix
	for _, mv := range moves {
		if mv.share > 0 && mv.suits(s) {
			m = append(m, moveRecord{move: mv})
		}
	}
	m.learn()
	return m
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

var mixPower, mixFloor = tFloat("mixPower", 0.5), tFloat("mixFloor", 0.2)

// learn favours the moves that gain most for their work. Much of any gain only takes
// back an earlier loss, which flatters cheap moves, so the effect is damped and bounded.
func (m mix) learn() {
	const fading = 0.99
	best, sum := 0.0, 0.0
	for i := range m {
		best = max(best, m[i].yield())
	}
	for i := range m {
		r := &m[i]
		if r.probability = r.share; best > 0 && r.work > 0 {
			r.probability *= max(mixFloor, math.Pow(r.yield()/best, mixPower))
		}
		sum += r.probability
		r.gain, r.work = r.gain*fading, r.work*fading
	}
	for i := range m {
		m[i].probability /= sum
	}
}

func (r *moveRecord) yield() float64 { return r.gain / (r.work + burstWork) }
