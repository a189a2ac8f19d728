package plan

// undoable is an array with an undo log and a saved copy. Both take time in proportion to
// what has changed, not to the array's length, and neither allocates.
type undoable[T any] struct {
	now, saved []T
	// log holds the old value of each entry that the current move has edited.
	log []logEntry[T]
	// unsaved lists the entries in which now may differ from saved.
	unsaved           []int32
	logged, isUnsaved []bool
}

type logEntry[T any] struct {
	index int32
	old   T
}

func newUndoable[T any](size int) undoable[T] {
	return undoable[T]{
		now: make([]T, size), saved: make([]T, size),
		log: make([]logEntry[T], 0, size), unsaved: make([]int32, 0, size),
		logged: make([]bool, size), isUnsaved: make([]bool, size),
	}
}

// edit is the only way to change an entry during a move.
func (l *undoable[T]) edit(i int32) *T {
	if !l.logged[i] {
		l.logged[i] = true
		l.log = append(l.log, logEntry[T]{i, l.now[i]})
	}
	return &l.now[i]
}

func (l *undoable[T]) undo() {
	for k := range l.log {
		e := &l.log[k]
		l.now[e.index], l.logged[e.index] = e.old, false
	}
	l.log = l.log[:0]
}

func (l *undoable[T]) commit() {
	for k := range l.log {
		i := l.log[k].index
		if l.logged[i] = false; !l.isUnsaved[i] {
			l.isUnsaved[i], l.unsaved = true, append(l.unsaved, i)
		}
	}
	l.log = l.log[:0]
}

func (l *undoable[T]) save() {
	for _, i := range l.unsaved {
		l.saved[i], l.isUnsaved[i] = l.now[i], false
	}
	l.unsaved = l.unsaved[:0]
}

// load replaces every entry, between moves.
func (l *undoable[T]) load(from []T) {
	copy(l.now, from)
	l.unsaved = l.unsaved[:0]
	for i := range l.now {
		l.isUnsaved[i], l.unsaved = true, append(l.unsaved, int32(i))
	}
}
