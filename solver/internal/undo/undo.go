// Package undo has the arrays in which a search keeps its plan.
package undo

import "slices"

// Array has an undo log and a saved copy. Both take time in proportion to
// what has changed, not to the array's length, and neither allocates.
type Array[T comparable] struct {
	// Now and Saved are for reading.
	Now, Saved []T
	// Log holds the old value of each entry that the current move has edited.
	Log []Entry[T]
	// unsaved lists the entries in which Now may differ from Saved.
	unsaved           []int32
	logged, isUnsaved []bool
}

// Entry is one of a log.
type Entry[T any] struct {
	Index int32
	Old   T
}

// NewArray makes one of zero values.
func NewArray[T comparable](size int) Array[T] {
	return Array[T]{
		Now: make([]T, size), Saved: make([]T, size),
		Log: make([]Entry[T], 0, size), unsaved: make([]int32, 0, size),
		logged: make([]bool, size), isUnsaved: make([]bool, size),
	}
}

// Edit is the only way to change an entry during a move.
func (a *Array[T]) Edit(i int32) *T {
	if !a.logged[i] {
		a.logged[i] = true
		a.Log = append(a.Log, Entry[T]{i, a.Now[i]})
	}
	return &a.Now[i]
}

// Undo takes back the edits in the log.
func (a *Array[T]) Undo() {
	for k := range a.Log {
		e := &a.Log[k]
		a.Now[e.Index], a.logged[e.Index] = e.Old, false
	}
	a.Log = a.Log[:0]
}

// Commit keeps them.
func (a *Array[T]) Commit() {
	for k := range a.Log {
		i := a.Log[k].Index
		a.logged[i] = false
		if !a.isUnsaved[i] {
			a.isUnsaved[i], a.unsaved = true, append(a.unsaved, i)
		}
	}
	a.Log = a.Log[:0]
}

// Save brings the saved copy up to date, between moves.
func (a *Array[T]) Save() {
	for _, i := range a.unsaved {
		a.Saved[i], a.isUnsaved[i] = a.Now[i], false
	}
	a.unsaved = a.unsaved[:0]
}

// IsSaved reports whether the two are the same.
func (a *Array[T]) IsSaved() bool { return slices.Equal(a.Now, a.Saved) }

// Load replaces every entry, between moves.
func (a *Array[T]) Load(from []T) {
	copy(a.Now, from)
	a.unsaved = a.unsaved[:0]
	for i := range a.Now {
		a.isUnsaved[i], a.unsaved = true, append(a.unsaved, int32(i))
	}
}
