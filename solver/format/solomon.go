package format

import (
	"math"
	"regexp"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

var (
	solomonColumns = []string{"number", "x", "y", "demand", "ready time", "due date", "service time"}

	// These match a line in upper case with single spaces.
	solomonTitle   = regexp.MustCompile(`^(VEHICLES?|CUSTOMERS?)$`)
	solomonFleet   = regexp.MustCompile(`^(VEHICLES? )?NUMBER CAPACITY$`)
	solomonHeading = regexp.MustCompile(`^CUST[ .]*NO\W+X\w*\W+Y\w*\W+DEMAND READY\W?TIME DUE\W?(DATE|TIME) SERVICE\W?(TIME)?$`)
)

type solomonReader struct {
	*report
	routing
	// lineOf holds the line on which each customer number was seen.
	lineOf map[int]int
}

// readSolomon reads a name, a table of one fleet, and a table of customers whose first is the depot.
func readSolomon(text string, r *report) *pb.Instance {
	s := &solomonReader{report: r, lineOf: map[int]int{}}
	s.travel = &pb.Travel{Rounding: pb.Rounding_ROUNDING_TENTHS}
	var readRow func(line) // that of the table whose heading came last
	for l := range lines(text, 1) {
		if len(s.nodes) > problem.MaxDestinations+1 || r.full() {
			break
		}
		heading := ""
		if l.startsWithLetter() && len(l.text) < 1000 {
			heading = strings.ToUpper(strings.Join(strings.Fields(l.text), " "))
		}
		switch {
		case solomonTitle.MatchString(heading):
		case solomonFleet.MatchString(heading):
			readRow = s.readFleet
		case solomonHeading.MatchString(heading):
			readRow = s.readCustomer
		case strings.HasPrefix(heading, "CUST") && readRow != nil:
			r.addLine(l.number, "the columns must be CUST NO., XCOORD., YCOORD., DEMAND, READY TIME, DUE DATE and SERVICE TIME")
			return nil
		case readRow != nil:
			readRow(l)
		case s.name == "":
			s.name = l.text
		default:
			r.addLine(l.number, "found %s where the heading NUMBER CAPACITY belongs", quote(l.text))
		}
	}
	if s.truck == nil {
		r.add("", "the file lacks the heading NUMBER CAPACITY with the fleet's two figures under it")
	}
	if len(s.nodes) == 0 {
		r.add("", "the file lacks the heading CUST NO. with the depot and customers under it")
	}
	if r.failed() {
		return nil
	}
	return s.instance()
}

func (s *solomonReader) readFleet(l line) {
	if s.truck != nil {
		s.addLine(l.number, "found %s after the fleet, where the heading CUST NO. belongs", quote(l.text))
		return
	}
	s.truck = &pb.Vehicle{}
	if words := s.columns(l, "number of vehicles", "capacity"); words != nil {
		count, _ := s.whole(l.number, "the number of vehicles", words[0], 1, math.MaxInt32)
		s.truck.Count, s.truck.Capacity = new(int32(count)), new(s.amount(l.number, "the capacity", words[1]))
	}
}

func (s *solomonReader) readCustomer(l line) {
	if len(s.nodes) > problem.MaxDestinations {
		s.addLine(l.number, "this customer is past the limit of %d", problem.MaxDestinations)
	}
	s.nodes = append(s.nodes, node{})
	words := s.columns(l, solomonColumns...)
	if words == nil {
		return
	}
	number, ok := s.whole(l.number, "the customer number", words[0], 0, math.MaxInt32)
	if first, taken := s.lineOf[number]; ok && taken {
		s.addLine(l.number, "customer %d is already on line %d", number, first)
	} else if ok {
		s.lineOf[number] = l.number
	}
	n := node{
		number:   number,
		location: s.location(l.number, words[1], words[2]),
		demand:   s.amount(l.number, "the demand", words[3]),
		window:   s.window(l.number, words[4], words[5]),
		service:  s.amount(l.number, "the service time", words[6]),
	}
	if s.nodes[len(s.nodes)-1] = n; len(s.nodes) == 1 {
		s.depotLacks(l.number, "demand", n.demand)
		s.depotLacks(l.number, "service time", n.service)
	}
}
