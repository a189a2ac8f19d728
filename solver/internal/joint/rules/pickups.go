package rules

import "github.com/dockroute/dockroute/solver/internal/joint/model"

// What a truck picks up counts against its capacity from that stop on.

// peaks keeps the most that is on board on the legs up to the one that leaves each stop, and on those from it on.
type peaks struct {
	day          *model.Day
	upTo, onFrom []float64
	// whole is for all of a route's legs, and back for its last.
	whole, back []float64
}

func newPeaks(d *model.Day) peaks {
	if !d.Uses.Pickups {
		return peaks{}
	}
	list := func(size int) []float64 { return make([]float64, size) }
	return peaks{d, list(len(d.Places)), list(len(d.Places)), list(d.Slots + 1), list(d.Slots + 1)}
}

func (k *peaks) summarize(r int32, at *Route, nodes []Node) {
	load, peak := at.Load, at.Load
	for n := at.First; n != 0; n = nodes[n].Next {
		load += k.day.Pickup[n] - k.day.Items[n].Size
		peak = max(peak, load)
		k.upTo[n], k.onFrom[n] = peak, load
	}
	k.whole[r], k.back[r] = peak, load
	for n := at.Last; n != 0; n = nodes[n].Prev {
		load = max(load, k.onFrom[n])
		k.onFrom[n] = load
	}
}

// peak is the most that a summarized route carries.
func (s *Set) peak(r int32) float64 {
	if s.day.Uses.Pickups {
		return s.peaks.whole[r]
	}
	return s.Routes[r].Load
}

// leastPeakWith is the least that it can be with one more stop, at any position.
func (s *Set) leastPeakWith(n, r int32) float64 {
	load := s.Routes[r].Load + s.day.Items[n].Size
	if !s.day.Uses.Pickups {
		return load
	}
	s.refresh(r)
	return max(load, s.peaks.back[r]+s.day.Pickup[n])
}

func (s *Set) peakWith(r int32, at *Position) float64 {
	before, after := s.Routes[r].Load, s.peaks.whole[r]
	if at.Before != 0 {
		before, after = s.peaks.upTo[at.Before], s.peaks.onFrom[at.Before]
	}
	return max(before+s.day.Items[at.Stop].Size, after+s.day.Pickup[at.Stop])
}
