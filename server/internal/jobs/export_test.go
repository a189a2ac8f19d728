package jobs

import "time"

var (
	Sweep, Write, All = (*Store).sweep, (*Store).write, (*Store).all
	IsOrphan          = (*Store).isOrphan
)

// AsNew has a record written as if it had never been.
func (r *Record) AsNew() { r.revision = 0 }

func NewRecord() *Record {
	return &Record{Format: commonFormat, ID: Caller{}.jobID(""), Created: time.Now()}
}
