package live

import (
	"cmp"
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const (
	maxWidth = 72
	// Below narrowWidth, labels are shortened to leave room for the figures.
	narrowWidth = 40
)

// rank orders rows by need: a short terminal keeps the lowest.
type rank int

const (
	essential rank = iota
	important
	useful
	detail
	trim
)

type row struct {
	rank  rank
	spans []span
}

// frame lays out one report. A nil progress means that none has come yet.
type frame struct {
	theme
	width, height int
	progress      *pb.Progress
	history       *history
	waiting       *float64
	late          float64
	hint          string
}

// lines returns at most height lines of at most width columns.
func (f frame) lines() []string {
	f.width = min(f.width, maxWidth)
	rows := f.rows()
	for len(rows) > max(f.height, 0) {
		least := 0
		for i, r := range rows {
			if r.rank >= rows[least].rank {
				least = i
			}
		}
		rows = slices.Delete(rows, least, least+1)
	}
	lines := make([]string, len(rows))
	for i, r := range rows {
		lines[i] = f.line(f.width, r.spans)
	}
	return lines
}

func (f frame) rows() []row {
	p := f.progress
	if p == nil {
		return []row{{essential, []span{{faint, "starting"}}}}
	}
	if p.RoadsDone != nil {
		return []row{{essential, []span{{plain, fmt.Sprintf("asking the router: %.0f%%", 100*clamp(*p.RoadsDone))}}}}
	}
	if p.Queued {
		return []row{{essential, []span{{plain, "waiting for a core"}}}}
	}
	tried := fmt.Sprintf("%s tried, %.0f%% accepted", count(p.Iterations), 100*clamp(p.AcceptanceRate))
	rows := []row{
		{important, f.progressBar()},
		{essential, f.best()},
		{useful, []span{f.label("current cost", "now"), {plain, cost(p.CurrentCost)}}},
		{important, []span{f.label("temperature", "temp"), {plain, temperature(p.Temperature)}}},
		{useful, []span{f.label("moves", "moves"), {plain, f.fitting(tried, count(p.Iterations))}}},
	}
	if p.LowerBound != nil { // a proof has no temperature, and no plan that it stands on
		rows = slices.Replace(rows, 2, 4, row{important, []span{f.label("lower bound", "bound"), {plain, cost(*p.LowerBound)}}})
	}
	if f.late > 0 && p.BestCost != nil {
		rows = slices.Insert(rows, 2, row{useful, []span{f.label("  lateness", "late"), {plain, cost(f.late)}}})
	}
	if f.waiting != nil && p.BestCost != nil {
		rows = slices.Insert(rows, 2, row{useful, []span{f.label("  waiting", "wait"), {plain, cost(*f.waiting)}}})
	}
	if len(p.Moves) > 0 {
		rows = append(rows, row{rank: trim})
	}
	for _, m := range p.Moves {
		rows = append(rows, row{detail, f.move(m)})
	}
	hint := cmp.Or(f.hint, f.fitting("Ctrl-C stops and prints the best plan", "Ctrl-C stops"))
	return append(rows, row{rank: trim}, row{trim, []span{{faint, hint}}})
}

func (f frame) fitting(long, short string) string {
	if f.width < narrowWidth {
		return short
	}
	return long
}

// nameWidth is the first column of a move's row, its gap included.
func (f frame) nameWidth() int {
	width := len("current cost")
	for _, m := range f.progress.Moves {
		width = max(width, len(m.Name))
	}
	return max(1, min(width+2, f.width/2))
}

func (f frame) label(long, short string) span {
	if f.width < narrowWidth {
		return span{faint, fmt.Sprintf("%-6s", short)}
	}
	return span{faint, fmt.Sprintf("%-*s", f.nameWidth(), long)}
}

func (f frame) progressBar() []span {
	p := f.progress
	figures := fmt.Sprintf(" %s %6s", percent(p.FractionDone), clock(p.Elapsed.AsDuration()))
	return append(f.bar(p.FractionDone, f.width-len(figures)), span{plain, figures})
}

func (f frame) best() []span {
	label := f.label("best cost", "best")
	if f.progress.BestCost == nil {
		return []span{label, {plain, f.fitting("no feasible plan yet", "none yet")}}
	}
	// Padded to the first cost, so that the sparkline stays put as digits fall away.
	best := cost(*f.progress.BestCost)
	first := *f.progress.BestCost
	if len(f.history.samples) > 0 {
		first = f.history.samples[0]
	}
	best = fmt.Sprintf("%-*s  ", len(cost(first)), best)
	return []span{label, {strong, best}, f.sparkline(f.history.spread(f.width - len(label.text) - len(best)))}
}

func (f frame) move(m *pb.MoveStats) []span {
	width := f.nameWidth()
	name := fmt.Sprintf("%-*.*s ", width-1, width-1, m.Name)
	figure := percent(m.Probability) + " "
	return append([]span{{faint, name}, {plain, figure}}, f.bar(m.Probability, f.width-width-len(figure))...)
}
