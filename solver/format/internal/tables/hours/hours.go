// Package hours settles when a store, truck or dock is open: on which day and in which half of it a time lies,
// and what a store's hours have in common with its slots.
package hours

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/values"
)

// Log remembers the times that were read from a clock, as only they may be meant for the afternoon or the next morning.
type Log struct {
	*grid.Set
	values   *values.Reader
	readings map[clockField]values.ClockReading
	periods  []Period
	slots    []slot
}

// clockField is a field that was read from a time on the clock.
type clockField struct {
	owner proto.Message
	field protoreflect.FieldDescriptor
}

// NewLog is for the day whose cells v reads.
func NewLog(v *values.Reader) *Log {
	return &Log{Set: v.Set, values: v, readings: map[clockField]values.ClockReading{}}
}

// Remember notes that a field came from a time on the clock.
func (l *Log) Remember(m protoreflect.Message, field protoreflect.FieldDescriptor, reading values.ClockReading) {
	p, ok := PeriodOf(m)
	if !ok {
		return
	}
	_, hasStart := l.readings[clockField{m.Interface(), p.Start}]
	if _, hasEnd := l.readings[clockField{m.Interface(), p.End}]; !hasStart && !hasEnd {
		l.periods = append(l.periods, p)
	}
	l.readings[clockField{m.Interface(), field}] = reading
}

// CopyReading follows a time that was copied to another message.
func (l *Log) CopyReading(from, to protoreflect.Message, field protoreflect.FieldDescriptor) {
	if reading, ok := l.readings[clockField{from.Interface(), field}]; ok {
		l.Remember(to, field, reading)
	}
}

// Settle changes the day's times to what they mean. All of the day must have been read.
func (l *Log) Settle() {
	l.readNights()
	l.narrowWindows()
}
