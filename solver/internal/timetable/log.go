package timetable

// Every change to the queues is logged until it is committed or undone. Nil queues, which a day without a timetable has, never change.

// Changed reports whether there is anything to undo.
func (q *Queues) Changed() bool { return q != nil && len(q.stays.Log) > 0 }

// DisturbsFixed reports whether a fixed stay has lost its turn or its start since the last commit.
func (q *Queues) DisturbsFixed() bool {
	for k := 0; q != nil && k < len(q.stays.Log); k++ {
		e := &q.stays.Log[k]
		if now := &q.stays.Now[e.Index]; now.Fixed && (!now.Queued() || now.Start != e.Old.Start) {
			return true
		}
	}
	return false
}

// Commit keeps the changes.
func (q *Queues) Commit() {
	if q != nil {
		q.stays.Commit()
	}
}

// Undo takes them back, and any re-timing that they have left to do. The owner undoes its own accounts.
func (q *Queues) Undo() {
	if q != nil {
		q.meter.Work += 2 * int64(len(q.stays.Log))
		q.stays.Undo()
		q.reset()
	}
}

// Save makes a copy of the queues as they are.
func (q *Queues) Save() {
	if q != nil {
		q.stays.Save()
	}
}

// IsSaved reports whether they are in every bit as in that copy.
func (q *Queues) IsSaved() bool { return q == nil || q.stays.IsSaved() }

// SavedStart is that of a stay in the copy, or nil.
func (q *Queues) SavedStart(s ID) *float64 {
	if q == nil {
		return nil
	}
	return new(q.stays.Saved[s].Start)
}

// Restore goes on from the copy that other queues of the day, or these, have saved.
func (q *Queues) Restore(from *Queues) {
	if q != nil {
		q.stays.Load(from.stays.Saved)
	}
}
