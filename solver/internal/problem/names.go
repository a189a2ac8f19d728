package problem

import (
	"fmt"
	"strconv"
	"strings"
)

// shown is how many of a list a message spells out.
const shown = 8

// Label names an origin in a message: its id, and what people call it.
func (o *Origin) Label() string { return label(o.ID, o.Name) }

// Label names a place in a message: its id, and what people call it.
func (p *Place) Label() string { return label(p.ID, p.Name) }

func label(id, name string) string {
	if name == "" || name == id {
		return strconv.Quote(id)
	}
	quoted := fmt.Sprintf("%.80q", name) // which spells out control characters
	return fmt.Sprintf("%q (%s)", id, quoted[1:len(quoted)-1])
}

// Some spells out the first few of many ids, for a message.
func Some(ids []string) string {
	quoted := make([]string, len(ids))
	for i := range min(len(ids), shown) {
		quoted[i] = strconv.Quote(ids[i])
	}
	return Few(quoted)
}

// Few is Some for labels.
func Few(labels []string) string {
	if len(labels) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(labels[:shown], ", "), len(labels)-shown)
	}
	return strings.Join(labels, ", ")
}
