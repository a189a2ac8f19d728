package live

const maxSamples = 512

// history holds the best cost at evenly spaced reports of the whole search, in
// bounded memory: when it is full, it keeps every other sample.
type history struct {
	samples []float64
	reports int
	halved  int
	latest  float64
}

func (h *history) add(cost float64) {
	if h.reports%(1<<h.halved) == 0 {
		h.samples = append(h.samples, cost)
	}
	h.reports++
	h.latest = cost
	if len(h.samples) == maxSamples {
		for i := range maxSamples / 2 {
			h.samples[i] = h.samples[2*i]
		}
		h.samples = h.samples[:maxSamples/2]
		h.halved++
	}
}

// spread returns at most n costs, from the first to the latest.
func (h *history) spread(n int) []float64 {
	n = min(n, len(h.samples))
	if n <= 0 {
		return nil
	}
	costs := make([]float64, n)
	for i := range n - 1 {
		costs[i] = h.samples[i*(len(h.samples)-1)/(n-1)]
	}
	costs[n-1] = h.latest
	return costs
}
