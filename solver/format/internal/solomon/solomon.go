// Package solomon reads a routing day from a file in the form of Solomon's benchmarks.
package solomon

import (
	"math"
	"regexp"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/routing"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

var (
	columns = []string{"number", "x", "y", "demand", "ready time", "due date", "service time"}

	// These match a line in upper case with single spaces.
	titleLine       = regexp.MustCompile(`^(VEHICLES?|CUSTOMERS?)$`)
	fleetHeading    = regexp.MustCompile(`^(VEHICLES? )?NUMBER CAPACITY$`)
	customerHeading = regexp.MustCompile(`^CUST[ .]*NO\W+X\w*\W+Y\w*\W+DEMAND READY\W?TIME DUE\W?(DATE|TIME) SERVICE\W?(TIME)?$`)
)

type reader struct {
	routing.Reader
	// lineOf holds the line on which each customer number was seen.
	lineOf map[int]int
}

// Read reads a name, a table of one fleet, and a table of customers whose first is the depot.
func Read(text string, r *report.Report) *pb.Instance {
	s := &reader{Reader: routing.NewReader(r), lineOf: map[int]int{}}
	s.Travel = &pb.Travel{Rounding: pb.Rounding_ROUNDING_TENTHS}
	var readRow func(lines.Line) // that of the table whose heading came last
	for l := range lines.Of(text, 1) {
		if len(s.Nodes) > problem.MaxDestinations+1 || r.Full() {
			break
		}
		heading := ""
		if l.StartsWithLetter() && len(l.Text) < 1000 {
			heading = strings.ToUpper(strings.Join(strings.Fields(l.Text), " "))
		}
		switch {
		case titleLine.MatchString(heading):
		case fleetHeading.MatchString(heading):
			readRow = s.readFleet
		case customerHeading.MatchString(heading):
			readRow = s.readCustomer
		case strings.HasPrefix(heading, "CUST") && readRow != nil:
			r.AddLine(l.Number, "the columns must be CUST NO., XCOORD., YCOORD., DEMAND, READY TIME, DUE DATE and SERVICE TIME")
			return nil
		case readRow != nil:
			readRow(l)
		case s.Name == "":
			s.Name = l.Text
		default:
			r.AddLine(l.Number, "found %s where the heading NUMBER CAPACITY belongs", words.Quote(l.Text))
		}
	}
	if s.Fleet == nil {
		r.Add("", "the file lacks the heading NUMBER CAPACITY with the fleet's two figures under it")
	}
	if len(s.Nodes) == 0 {
		r.Add("", "the file lacks the heading CUST NO. with the depot and customers under it")
	}
	if r.Failed() {
		return nil
	}
	return s.Instance()
}

func (s *reader) readFleet(l lines.Line) {
	if s.Fleet != nil {
		s.AddLine(l.Number, "found %s after the fleet, where the heading CUST NO. belongs", words.Quote(l.Text))
		return
	}
	s.Fleet = []*pb.Vehicle{{}}
	if values := s.Columns(l, "number of vehicles", "capacity"); values != nil {
		count, _ := s.Whole(l.Number, "the number of vehicles", values[0], 1, math.MaxInt32)
		s.Fleet[0].Count, s.Fleet[0].Capacity = new(int32(count)), new(s.Amount(l.Number, "the capacity", values[1]))
	}
}

func (s *reader) readCustomer(l lines.Line) {
	if len(s.Nodes) > problem.MaxDestinations {
		s.AddLine(l.Number, "this customer is past the limit of %d", problem.MaxDestinations)
	}
	s.Nodes = append(s.Nodes, routing.Node{})
	values := s.Columns(l, columns...)
	if values == nil {
		return
	}
	number, ok := s.Whole(l.Number, "the customer number", values[0], 0, math.MaxInt32)
	if first, taken := s.lineOf[number]; ok && taken {
		s.AddLine(l.Number, "customer %d is already on line %d", number, first)
	} else if ok {
		s.lineOf[number] = l.Number
	}
	n := routing.Node{
		Number:   number,
		Location: s.Location(l.Number, values[1], values[2]),
		Demand:   s.Amount(l.Number, "the demand", values[3]),
		Window:   s.Window(l.Number, values[4], values[5]),
		Service:  s.Amount(l.Number, "the service time", values[6]),
	}
	if s.Nodes[len(s.Nodes)-1] = n; len(s.Nodes) == 1 {
		s.DepotLacks(l.Number, "demand", n.Demand)
		s.DepotLacks(l.Number, "service time", n.Service)
	}
}
