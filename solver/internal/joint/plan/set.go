package plan

// set holds small numbers, in the order in which they came.
type set struct {
	list []int32
	has  []bool
}

func newSet(size int) set { return set{make([]int32, 0, size), make([]bool, size)} }

func (s *set) add(i int32) {
	if !s.has[i] {
		s.has[i], s.list = true, append(s.list, i)
	}
}

func (s *set) clear() {
	for _, i := range s.list {
		s.has[i] = false
	}
	s.list = s.list[:0]
}
