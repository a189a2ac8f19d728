package timetable

// heap has the marked stays by start. That of the standard library would allocate for each.
type heap []entry

type entry struct {
	start float64
	stay  ID
	// depth counts the stays that have each moved the next, down to this one. If it passes
	// the number of stays, some of them wait for each other.
	depth int32
}

func (h *heap) push(e entry) {
	entries := append(*h, e)
	i := len(*h)
	for ; i > 0 && entries[(i-1)/2].start > e.start; i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i], *h = e, entries
}

func (h *heap) pop() entry {
	entries, size := *h, len(*h)-1
	first, last, i := entries[0], entries[size], 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && entries[child+1].start < entries[child].start {
			child++
		}
		if entries[child].start >= last.start {
			break
		}
		entries[i] = entries[child]
	}
	entries[i], *h = last, entries[:size]
	return first
}
