package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/coordinates"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

const (
	// titleRows is how far down a table's headings may be.
	titleRows = 50
	// maxHeadings is how many cells of a row are looked at to tell whether it has the headings.
	maxHeadings = 500
)

// candidate is a heading that may be bound to a column.
type candidate struct {
	binding
	rank  int
	guess bool
}

// findHeader takes the first row that names the most columns, and what is above it for a title.
func (r *reader) findHeader(t *table) {
	best, most := 0, 0
	for i, row := range t.Rows[:min(len(t.Rows), titleRows)] {
		named := map[*column]bool{}
		for _, cell := range row.Cells[:min(len(row.Cells), maxHeadings)] {
			if found, _ := r.matchesIn(t, cell.Text); len(found) > 0 && (cell.Text == "" || !isDigit(cell.Text[0])) {
				named[found[0].column] = true
			}
		}
		if len(named) > most {
			best, most = i, len(named)
		}
	}
	t.header, t.body, t.width = t.Rows[best], t.Rows[best+1:], len(t.Rows[best].Cells)
	t.ours = best == 0 && !slices.ContainsFunc(t.header.Cells, func(cell sheet.Cell) bool {
		prefix, _, further := strings.Cut(cell.Text, ": ")
		isLoad := further && among(prefix, t.prefixes)
		return !isLoad && !slices.ContainsFunc(t.columns, func(c column) bool { return c.name == cell.Text && c.field != "" && c.is&unwritten == 0 })
	})
}

// matchesIn is matches with the settings' mappings. It takes a synonym for a timetable's column only on a timed
// day: on another, a supplier's "deadline" is a planner's note, and no reason to refuse the day.
func (r *reader) matchesIn(t *table, heading string) (found []match, meaning string) {
	if m := r.mappingOf(t, heading); m != nil {
		if m.ignores() {
			return nil, ""
		}
		found = t.matches(m.meaning)
		found = slices.DeleteFunc(found, func(f match) bool { return len(found) > 1 && f.name == "id" && fold(m.meaning) == "name" })
		for i := range found {
			found[i].rank, found[i].guess = mappedRank, false
		}
		if prefix, _, _ := strings.Cut(m.meaning, ":"); len(found) > 0 || among(fold(prefix), t.prefixes) || t.orders != nil || t.schema == shipments {
			return found, m.meaning
		}
	}
	return slices.DeleteFunc(t.matches(heading), func(m match) bool { return m.is&ofTimetable != 0 && m.rank > 0 && !r.timed() }), heading
}

// candidates lists, for each column, the headings that may name it. Further loads that are spelt out are bound at once.
func (r *reader) candidates(t *table) map[*column][]candidate {
	all := map[*column][]candidate{}
	for i, cell := range t.header.Cells {
		if r.Full() || cell.Text == "" || t.orders != nil && t.orders.owner(i) != nil {
			continue
		}
		found, meaning := r.matchesIn(t, cell.Text)
		b := binding{index: i, heading: cell.Text, key: r.extraKey(t, meaning)}
		if b.key != "" {
			k, own := kindOfKey(b.key)
			b.column, b.unit.top, b.into = &column{name: strings.Fields(t.prefixes)[0] + ": " + b.key, field: t.extra, kind: k}, own, own
			if !r.bind(t, b) {
				break
			}
			continue
		}
		for _, m := range found {
			b.column, b.unit = m.column, unitIn(meaning, m.kind).or(unitIn(cell.Text, m.kind))
			if m.kind.of.isLoad() {
				b.unit = b.unit.or(t.firstUnit(i, m.kind))
				if j := slices.IndexFunc(t.columns, func(c column) bool { return c.kind == m.loadKind(b.unit) }); j >= 0 && t.columns[j].kind != m.kind {
					b.column, m.guess = &t.columns[j], true
				}
			}
			isPrice := m.kind == count && b.unit.top.of == ofMoney                                      // "Amount (EUR)"
			mayBeFlat := m.kind == moneyPerTime && m.guess && b.unit.per.of == 0 && t.schema != origins // "Late penalty (EUR)"
			if t.aboutPayer(cell.Text) && m.rank != mappedRank {
				if m.kind == prose {
					continue
				}
				m.rank, m.guess = m.rank+2*derivedRank, true
			}
			if !isPrice && !mayBeFlat && !r.tooVague(t, m, meaning) && (!m.guess || m.kind.isText() || t.mayHold(i, m.column)) && (t.orders == nil || t.sharesWithOrders(m, meaning)) {
				all[b.column] = append(all[b.column], candidate{b, m.rank, m.guess})
			}
		}
	}
	return all
}

// bind reports whether there is room for more.
func (r *reader) bind(t *table, b binding) bool {
	heading := t.at(t.header, b.index)
	if first, twice := t.binding(b.name); twice {
		r.fail(heading.String(), `%s says the same as %s in column %s; remove one, or set %s to ignore in the settings`,
			quote(b.heading), quote(first.heading), sheet.ColumnName(first.index), quote("column: "+b.heading))
		return true
	}
	r.checkUnit(&b, heading)
	if t.bound = append(t.bound, b); len(t.bound) > 100 {
		r.fail(heading.String(), "there are too many columns of further loads")
		return false
	}
	return true
}

// bindColumns gives each column the best heading that is still free.
func (r *reader) bindColumns(t *table) {
	all := r.candidates(t)
	named := slices.Clone(all[shipments.named("destination")])
	for i := range t.columns {
		c := &t.columns[i]
		free := slices.DeleteFunc(all[c], func(other candidate) bool { return t.owner(other.index) != nil })
		if len(free) == 0 {
			continue
		}
		slices.SortStableFunc(free, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
		best := r.preferReferred(t, free)
		r.bind(t, best.binding)
		for _, other := range free[1:] {
			bothSure := !best.guess && !other.guess && best.rank > 0 && !c.kind.isText()
			if other.index != best.index && (bothSure || other.rank == best.rank && c.kind != prose && !best.guess) {
				if other.index < best.index {
					t.bound[len(t.bound)-1], other = other.binding, best
				}
				r.bind(t, other.binding)
			}
		}
	}
	if t.schema == shipments {
		r.preferShipTo(t, named)
	}
	t.unbindPair()
	slices.SortStableFunc(t.bound, func(a, b binding) int { // the parts of an address stay in their order
		return cmp.Compare(a.readingOrder(t), b.readingOrder(t))
	})
}

func (b binding) readingOrder(t *table) int {
	if b.kind == prose {
		return t.width + slices.IndexFunc(t.columns, func(c column) bool { return c.name == b.name })
	}
	return b.index
}

// preferReferred takes for the id, of a store's number and its name, the one by which the shipments call it.
func (r *reader) preferReferred(t *table, free []candidate) candidate {
	orders := r.tables[shipments]
	if len(free) == 1 || free[0].name != "id" || orders == nil || t.schema != origins && t.schema != destinations {
		return free[0]
	}
	b, _ := orders.binding(t.singular())
	referred := map[string]bool{}
	for _, row := range orders.body {
		referred[ids.Key(row.At(b.index).Text)] = row.At(b.index).Text != ""
	}
	best, most := free[0], 0
	for _, c := range free {
		found := map[string]bool{}
		for _, row := range t.body {
			if key := ids.Key(row.At(c.index).Text); referred[key] {
				found[key] = true
			}
		}
		if len(found) > most || len(found) == most && orders.index("payer") >= 0 && fold(c.heading) == fold(b.heading) {
			best, most = c, len(found)
		}
	}
	return best
}

// firstUnit is the unit of the first cell in a column, if it has its own.
func (t *table) firstUnit(index int, k *kind) unit {
	for _, row := range t.body {
		if text := row.At(index).Text; text != "" {
			if _, u := splitUnit(text, k); u.top.of.isLoad() {
				return u
			}
			break
		}
	}
	return unit{}
}

// mayHold reports whether a column is blank, or has something like a value of the kind.
func (t *table) mayHold(index int, c *column) bool {
	k, blank := c.kind, true
	for _, row := range t.body {
		cell := narrowed(row.At(index))
		d, dated := parseDate(cell)
		_, bare := bareNumber(cell)
		switch {
		case cell.Text == "":
			continue
		case k == pair:
			if _, ok := coordinates.Parse(cell.Text); ok && strings.ContainsAny(cell.Text, ".,\u00b0") { // 12/3 is a shelf
				return true
			}
		case k == yesOrNo:
			if _, ok := parseFlag(cell.Text); ok {
				return true
			}
		case c.is&common != 0 && clock.Padded.MatchString(cell.Text):
		case k == count && (cell.Kind == sheet.Time || strings.Contains(cell.Text, ":")):
		case k == calendarDate && (dated || isSerial(cell)), k == clockSpan && isWindow(cell.Text), k == clockTime && dated && d.clock != "":
			return true
		case k != calendarDate && k != clockSpan && !dated && (bare || looksNumeric(cell)):
			return true
		}
		blank = false
	}
	return blank && k != pair
}

// findColumns binds a list's headings.
func (r *reader) findColumns(t *table) {
	r.findHeader(t)
	titles := t.Rows[:len(t.Rows)-len(t.body)-1]
	r.dropPages(t, titles)
	r.takeUnitsRow(t)
	for _, row := range titles {
		if filled := countFilled(row); filled > 1 && 2*filled > len(t.header.Cells) {
			r.Warn("%s is above the headings, and was taken for a title", t.at(row, -1))
		}
	}
	if len(t.body) > limits[t.schema] {
		r.fail(t.Label, "has %d rows; the limit is %d", len(t.body), limits[t.schema]/10*10)
		t.body, r.incomplete[t.schema] = nil, true
		return
	}
	if r.bindColumns(t); t.schema == shipments {
		r.weighQuantity(t)
	} else if t.schema == fleet {
		r.findRegistrations(t)
	}
	t.unbindHalf("break after", "break duration")
	t.unbindHalf("overtime after", "overtime cost")
	for _, c := range t.columns {
		if _, ok := t.binding(c.name); !ok && c.is&required != 0 {
			r.lacks(t, &c)
		}
	}
}

// unbindHalf leaves a column such as "Break" unused where the other half of its rule has none, unless it goes by its own name.
func (t *table) unbindHalf(names ...string) {
	if slices.ContainsFunc(names, func(name string) bool { _, bound := t.binding(name); return !bound }) {
		t.bound = slices.DeleteFunc(t.bound, func(b binding) bool {
			return slices.Contains(names, b.name) && !strings.HasPrefix(fold(b.heading), fold(b.name))
		})
	}
}

func (r *reader) lacks(t *table, c *column) {
	var headings []string
	for i, cell := range t.header.Cells {
		if cmp.Or(t.orders, t).owner(i) == nil {
			headings = append(headings, cell.Text)
		}
	}
	words, _ := wordsOf(c)
	advice := "it may also be called " + strings.Join(words[:min(len(words), 3)], ", ") + `; for another heading, set "column: HEADING" to ` + c.name + " in the settings"
	if near := spell.Nearest(c.name, headings); near != "" && len(c.name) > 3 {
		advice = "is it " + quote(near) + "?"
	}
	r.Add(t.at(t.header, -1).String(), "no column is headed %q; %s", c.name, advice)
	r.incomplete[t.schema] = r.incomplete[t.schema] || c.kind == label
}
