package arrange

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/coordinates"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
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
	grid.Binding
	rank  int
	guess bool
}

// findHeader takes the first row that names the most columns, and what is above it for a title.
func (a *Arranger) findHeader(t *grid.Table) {
	best, most := 0, 0
	for i, row := range t.Rows[:min(len(t.Rows), titleRows)] {
		named := map[*schema.Column]bool{}
		for _, cell := range row.Cells[:min(len(row.Cells), maxHeadings)] {
			if found, _ := a.matchesIn(t, cell.Text); len(found) > 0 && (cell.Text == "" || !notation.IsDigit(cell.Text[0])) {
				named[found[0].Column] = true
			}
		}
		if len(named) > most {
			best, most = i, len(named)
		}
	}
	t.Header, t.Body, t.Width = t.Rows[best], t.Rows[best+1:], len(t.Rows[best].Cells)
	t.Ours = best == 0 && !slices.ContainsFunc(t.Header.Cells, func(cell sheet.Cell) bool {
		prefix, _, further := strings.Cut(cell.Text, ": ")
		isLoad := further && spell.Among(prefix, t.Prefixes)
		return !isLoad && !slices.ContainsFunc(t.Columns, func(c schema.Column) bool { return c.Name == cell.Text && c.Field != "" && c.Is&schema.Unwritten == 0 })
	})
}

// matchesIn is Matches with the settings' mappings. It takes a synonym for a timetable's column only on a timed
// day: on another, a supplier's "deadline" is a planner's note, and no reason to refuse the day.
func (a *Arranger) matchesIn(t *grid.Table, heading string) (found []schema.Match, meaning string) {
	if m := a.mappingOf(t, heading); m != nil {
		if m.ignores() {
			return nil, ""
		}
		found = t.Matches(m.meaning)
		found = slices.DeleteFunc(found, func(f schema.Match) bool { return len(found) > 1 && f.Name == "id" && spell.Fold(m.meaning) == "name" })
		for i := range found {
			found[i].Rank, found[i].Guess = schema.MappedRank, false
		}
		if prefix, _, _ := strings.Cut(m.meaning, ":"); len(found) > 0 || spell.Among(spell.Fold(prefix), t.Prefixes) || t.Orders != nil || t.Schema == schema.Shipments {
			return found, m.meaning
		}
	}
	return slices.DeleteFunc(t.Matches(heading), func(m schema.Match) bool { return m.Is&schema.OfTimetable != 0 && m.Rank > 0 && !a.Timed() }), heading
}

// candidates lists, for each column, the headings that may name it. Further loads that are spelt out are bound at once.
func (a *Arranger) candidates(t *grid.Table) map[*schema.Column][]candidate {
	all := map[*schema.Column][]candidate{}
	for i, cell := range t.Header.Cells {
		if a.Full() || cell.Text == "" || t.Orders != nil && t.Orders.Owner(i) != nil {
			continue
		}
		found, meaning := a.matchesIn(t, cell.Text)
		b := grid.Binding{Index: i, Heading: cell.Text, Key: a.extraKey(t, meaning)}
		if b.Key != "" {
			k, own := kindOfKey(b.Key)
			b.Column, b.Unit.Top, b.Into = &schema.Column{Name: strings.Fields(t.Prefixes)[0] + ": " + b.Key, Field: t.Extra, Kind: k}, own, own
			if !a.bind(t, b) {
				break
			}
			continue
		}
		for _, m := range found {
			b.Column, b.Unit = m.Column, schema.UnitIn(meaning, m.Kind).Or(schema.UnitIn(cell.Text, m.Kind))
			if m.Kind.Of.IsLoad() {
				b.Unit = b.Unit.Or(firstUnit(t, i, m.Kind))
				if j := slices.IndexFunc(t.Columns, func(c schema.Column) bool { return c.Kind == m.LoadKind(b.Unit) }); j >= 0 && t.Columns[j].Kind != m.Kind {
					b.Column, m.Guess = &t.Columns[j], true
				}
			}
			isPrice := m.Kind == schema.Count && b.Unit.Top.Of == schema.OfMoney                                      // "Amount (EUR)"
			mayBeFlat := m.Kind == schema.MoneyPerTime && m.Guess && b.Unit.Per.Of == 0 && t.Schema != schema.Origins // "Late penalty (EUR)"
			if aboutPayer(t, cell.Text) && m.Rank != schema.MappedRank {
				if m.Kind == schema.Prose {
					continue
				}
				m.Rank, m.Guess = m.Rank+2*schema.DerivedRank, true
			}
			if !isPrice && !mayBeFlat && !a.tooVague(t, m, meaning) && (!m.Guess || m.Kind.IsText() || mayHold(t, i, m.Column)) && (t.Orders == nil || sharesWithOrders(t, m, meaning)) {
				all[b.Column] = append(all[b.Column], candidate{b, m.Rank, m.Guess})
			}
		}
	}
	return all
}

// bind reports whether there is room for more.
func (a *Arranger) bind(t *grid.Table, b grid.Binding) bool {
	heading := t.At(t.Header, b.Index)
	if first, twice := t.Binding(b.Name); twice {
		a.Fail(heading.String(), `%s says the same as %s in column %s; remove one, or set %s to ignore in the settings`,
			grid.Quote(b.Heading), grid.Quote(first.Heading), sheet.ColumnName(first.Index), grid.Quote("column: "+b.Heading))
		return true
	}
	a.checkUnit(&b, heading)
	t.Bound = append(t.Bound, b)
	if len(t.Bound) > 100 {
		a.Fail(heading.String(), "there are too many columns of further loads")
		return false
	}
	return true
}

// bindColumns gives each column the best heading that is still free.
func (a *Arranger) bindColumns(t *grid.Table) {
	all := a.candidates(t)
	named := slices.Clone(all[schema.Shipments.Named("destination")])
	for i := range t.Columns {
		c := &t.Columns[i]
		free := slices.DeleteFunc(all[c], func(other candidate) bool { return t.Owner(other.Index) != nil })
		if len(free) == 0 {
			continue
		}
		slices.SortStableFunc(free, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
		best := a.preferReferred(t, free)
		a.bind(t, best.Binding)
		for _, other := range free[1:] {
			bothSure := !best.guess && !other.guess && best.rank > 0 && !c.Kind.IsText()
			if other.Index != best.Index && (bothSure || other.rank == best.rank && c.Kind != schema.Prose && !best.guess) {
				if other.Index < best.Index {
					t.Bound[len(t.Bound)-1], other = other.Binding, best
				}
				a.bind(t, other.Binding)
			}
		}
	}
	if t.Schema == schema.Shipments {
		a.preferShipTo(t, named)
	}
	unbindPair(t)
	slices.SortStableFunc(t.Bound, func(a, b grid.Binding) int { // the parts of an address stay in their order
		return cmp.Compare(readingOrder(a, t), readingOrder(b, t))
	})
}

func readingOrder(b grid.Binding, t *grid.Table) int {
	if b.Kind == schema.Prose {
		return t.Width + slices.IndexFunc(t.Columns, func(c schema.Column) bool { return c.Name == b.Name })
	}
	return b.Index
}

// preferReferred takes for the id, of a store's number and its name, the one by which the shipments call it.
func (a *Arranger) preferReferred(t *grid.Table, free []candidate) candidate {
	orders := a.Tables[schema.Shipments]
	if len(free) == 1 || free[0].Name != "id" || orders == nil || t.Schema != schema.Origins && t.Schema != schema.Destinations {
		return free[0]
	}
	b, _ := orders.Binding(t.Singular())
	referred := map[string]bool{}
	for _, row := range orders.Body {
		referred[ids.Key(row.At(b.Index).Text)] = row.At(b.Index).Text != ""
	}
	best, most := free[0], 0
	for _, c := range free {
		found := map[string]bool{}
		for _, row := range t.Body {
			if key := ids.Key(row.At(c.Index).Text); referred[key] {
				found[key] = true
			}
		}
		if len(found) > most || len(found) == most && orders.Index("payer") >= 0 && spell.Fold(c.Heading) == spell.Fold(b.Heading) {
			best, most = c, len(found)
		}
	}
	return best
}

// firstUnit is the unit of the first cell in a column, if it has its own.
func firstUnit(t *grid.Table, index int, k *schema.Kind) schema.Unit {
	for _, row := range t.Body {
		if text := row.At(index).Text; text != "" {
			if _, u := schema.SplitUnit(text, k); u.Top.Of.IsLoad() {
				return u
			}
			break
		}
	}
	return schema.Unit{}
}

// mayHold reports whether a column is blank, or has something like a value of the kind.
func mayHold(t *grid.Table, index int, c *schema.Column) bool {
	k, blank := c.Kind, true
	for _, row := range t.Body {
		cell := notation.Narrowed(row.At(index))
		d, dated := notation.ParseDate(cell)
		_, bare := notation.BareNumber(cell)
		switch {
		case cell.Text == "":
			continue
		case k == schema.Pair:
			if _, ok := coordinates.Parse(cell.Text); ok && strings.ContainsAny(cell.Text, ".,\u00b0") { // 12/3 is a shelf
				return true
			}
		case k == schema.YesOrNo:
			if _, ok := notation.ParseFlag(cell.Text); ok {
				return true
			}
		case c.Is&schema.Common != 0 && clock.Padded.MatchString(cell.Text):
		case k == schema.Count && (cell.Kind == sheet.Time || strings.Contains(cell.Text, ":")):
		case k == schema.CalendarDate && (dated || notation.IsSerial(cell)), k == schema.ClockSpan && notation.IsWindow(cell.Text), k == schema.ClockTime && dated && d.Clock != "":
			return true
		case k != schema.CalendarDate && k != schema.ClockSpan && !dated && (bare || notation.LooksNumeric(cell)):
			return true
		}
		blank = false
	}
	return blank && k != schema.Pair
}

// findColumns binds a list's headings.
func (a *Arranger) findColumns(t *grid.Table) {
	a.findHeader(t)
	titles := t.Rows[:len(t.Rows)-len(t.Body)-1]
	a.dropPages(t, titles)
	a.takeUnitsRow(t)
	for _, row := range titles {
		if filled := grid.CountFilled(row); filled > 1 && 2*filled > len(t.Header.Cells) {
			a.Warn("%s is above the headings, and was taken for a title", t.At(row, -1))
		}
	}
	if len(t.Body) > limits[t.Schema] {
		a.Fail(t.Label, "has %d rows; the limit is %d", len(t.Body), limits[t.Schema]/10*10)
		t.Body, a.Incomplete[t.Schema] = nil, true
		return
	}
	a.bindColumns(t)
	switch t.Schema {
	case schema.Shipments:
		a.weighQuantity(t)
	case schema.Fleet:
		a.findRegistrations(t)
	}
	unbindHalf(t, "break after", "break duration")
	unbindHalf(t, "overtime after", "overtime cost")
	for _, c := range t.Columns {
		if _, ok := t.Binding(c.Name); !ok && c.Is&schema.Required != 0 {
			a.lacks(t, &c)
		}
	}
}

// unbindHalf leaves a column such as "Break" unused where the other half of its rule has none, unless it goes by its own name.
func unbindHalf(t *grid.Table, names ...string) {
	if slices.ContainsFunc(names, func(name string) bool { _, bound := t.Binding(name); return !bound }) {
		t.Bound = slices.DeleteFunc(t.Bound, func(b grid.Binding) bool {
			return slices.Contains(names, b.Name) && !strings.HasPrefix(spell.Fold(b.Heading), spell.Fold(b.Name))
		})
	}
}

func (a *Arranger) lacks(t *grid.Table, c *schema.Column) {
	var headings []string
	for i, cell := range t.Header.Cells {
		if cmp.Or(t.Orders, t).Owner(i) == nil {
			headings = append(headings, cell.Text)
		}
	}
	words, _ := schema.WordsOf(c)
	advice := "it may also be called " + strings.Join(words[:min(len(words), 3)], ", ") + `; for another heading, set "column: HEADING" to ` + c.Name + " in the settings"
	if near := spell.Nearest(c.Name, headings); near != "" && len(c.Name) > 3 {
		advice = "is it " + grid.Quote(near) + "?"
	}
	a.Add(t.At(t.Header, -1).String(), "no column is headed %q; %s", c.Name, advice)
	a.Incomplete[t.Schema] = a.Incomplete[t.Schema] || c.Kind == schema.Label
}

// checkUnit refuses a heading whose unit its column cannot have, and takes that unit off.
func (a *Arranger) checkUnit(b *grid.Binding, heading grid.Spot) {
	said := schema.RemarkOf(b.Heading)
	switch {
	case b.Is&schema.PerUnit != 0 && b.Unit.Top.Of != schema.OfTime && b.Unit.Per.Of == schema.OfTime:
		a.Fail(heading.String(), "%s is a speed; give the time that one unit takes, as in %q", grid.Quote(said), b.Name+" (min)")
		b.Unit = schema.Unit{}
	case !b.Fits(b.Unit):
		a.Fail(heading.String(), "%s is in %s, which is no unit for a %s", grid.Quote(b.Heading), b.Unit, b.Kind.Name)
		b.Unit = schema.Unit{}
	case b.Unit == schema.Unit{} && said != "" && !strings.Contains(said, ":") && (b.Kind == schema.Weight || b.Kind == schema.Volume || b.Kind == schema.Distance || b.Kind == schema.Duration || b.Kind == schema.Speed):
		a.Warn("%s in %s is no known unit for a %s, so the numbers were taken as they are", grid.Quote(said), heading, b.Kind.Name)
	}
}

// unbindPair leaves a pair unused beside columns of single coordinates, which say the same.
func unbindPair(t *grid.Table) {
	if slices.ContainsFunc(t.Bound, func(b grid.Binding) bool { return b.IsPlace() && b.Kind != schema.Pair && t.HasValue(b) }) {
		t.Bound = slices.DeleteFunc(t.Bound, func(b grid.Binding) bool { return b.Kind == schema.Pair })
	}
}
