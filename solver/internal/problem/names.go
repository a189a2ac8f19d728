package problem

import (
	"fmt"
	"strconv"

	"github.com/dockroute/dockroute/solver/internal/mention"
)

// Label names an origin in a message: its id, and what people call it.
func (o *Origin) Label() mention.Text { return mention.Origin(o.ID).As(label(o.ID, o.Name)) }

// Label names a place in a message: its id, and what people call it.
func (p *Place) Label() mention.Text { return mention.Destination(p.ID).As(label(p.ID, p.Name)) }

// Label names a vehicle type in a message.
func (v *Vehicle) Label() mention.Text { return mention.Vehicle(v.ID).As(strconv.Quote(v.ID)) }

// Label names a door in a message.
func (d *Door) Label() mention.Text { return mention.Door(d.ID).As(strconv.Quote(d.ID)) }

func label(id, name string) string {
	if name == "" || name == id {
		return strconv.Quote(id)
	}
	quoted := fmt.Sprintf("%.80q", name) // which spells out control characters
	return fmt.Sprintf("%q (%s)", id, quoted[1:len(quoted)-1])
}
