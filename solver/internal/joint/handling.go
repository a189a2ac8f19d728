package joint

// handling is what an item's freight would cost at a door, with all else where it is.
func (s *state) handling(x, a int32) float64 {
	rates, nodes, flows := s.ratesFor(x), s.nodes.now, s.items[x].flows
	sum := 0.0
	for _, f := range flows {
		sum += f.quantity * rates[int(nodes[f.to].door)*s.stride+int(a)]
	}
	s.work += int64(len(flows))
	return sum
}

// ratesFor has a row for each door of an item's partners, and a column for each of its own.
func (d *day) ratesFor(x int32) []float64 {
	if d.isStop(x) {
		return d.toStop
	}
	return d.toOrigin
}

// quotes is a table of each item's handling at each door, as of the last commit.
// It makes a rejected move cheaper and an accepted one dearer, which pays only
// where items have many flows; other days have none.
type quotes struct{ table []float64 }

func newQuotes(d *day) quotes {
	flows := 0
	for x := range d.items {
		flows += len(d.items[x].flows)
	}
	if flows < 6*len(d.items) || flows*d.stride > 1<<22 {
		return quotes{}
	}
	return quotes{make([]float64, len(d.items)*d.stride)}
}

// rehandling is the change in an item's handling between two doors. It holds only
// while the current move has not touched the other side of the floor.
func (s *state) rehandling(x, from, to int32) float64 {
	if s.table != nil {
		return s.table[int(x)*s.stride+int(to)] - s.table[int(x)*s.stride+int(from)]
	}
	rates, nodes, flows := s.ratesFor(x), s.nodes.now, s.items[x].flows
	sum := 0.0
	for _, f := range flows {
		row := int(nodes[f.to].door) * s.stride
		sum += f.quantity * (rates[row+int(to)] - rates[row+int(from)])
	}
	s.work += int64(len(flows))
	return sum
}

func (s *state) fillQuotes() {
	if s.table == nil {
		return
	}
	clear(s.table)
	for x := range s.items {
		s.requote(int32(x), s.nowhere)
	}
}

func (s *state) updateQuotes() {
	if s.table == nil {
		return
	}
	for _, e := range s.nodes.log {
		s.requote(e.index, e.old.door)
	}
}

// requote tells an item's partners that it has left a door.
func (s *state) requote(x, from int32) {
	to, flows := s.nodes.now[x].door, s.items[x].flows
	if from == to || len(flows) == 0 {
		return
	}
	rates := s.ratesFor(flows[0].to)
	old, now := rates[int(from)*s.stride:][:s.stride], rates[int(to)*s.stride:][:s.stride]
	for _, f := range flows {
		row := s.table[int(f.to)*s.stride:][:s.stride]
		for a := range row {
			row[a] += f.quantity * (now[a] - old[a])
		}
	}
	s.work += int64(len(flows) * s.stride / 3)
}
