package solver_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protopath"
	"google.golang.org/protobuf/reflect/protorange"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// idForms tells by its form what an id of a random day stands for.
var idForms = []struct {
	form *regexp.Regexp
	list func(*pb.Mentions) []string
}{
	{regexp.MustCompile(`\b[Rr]oute (\d+)`), (*pb.Mentions).GetRoutes},
	{regexp.MustCompile(`\b(D\d+)`), (*pb.Mentions).GetDoors},
	{regexp.MustCompile(`\b(S\d+)`), (*pb.Mentions).GetOrigins},
	{regexp.MustCompile(`\b(C\d+)`), (*pb.Mentions).GetDestinations},
	{regexp.MustCompile(`\b(T\d+)`), (*pb.Mentions).GetVehicles},
	{regexp.MustCompile(`\b(P\d+)`), (*pb.Mentions).GetShipments},
}

var cutShort = regexp.MustCompile(` and \d+ more`)

// wantMentions holds that they are the ids in the message, in its order, and no others unless it cuts a list short.
func wantMentions(t *testing.T, message string, mentions *pb.Mentions) {
	t.Helper()
	for _, kind := range idForms {
		var named []string
		for _, match := range kind.form.FindAllStringSubmatch(message, -1) {
			if !slices.Contains(named, match[1]) {
				named = append(named, match[1])
			}
		}
		listed := kind.list(mentions)
		lacks := slices.ContainsFunc(named, func(id string) bool { return !slices.Contains(listed, id) })
		if lacks || !cutShort.MatchString(message) && !slices.Equal(named, listed) {
			t.Errorf("%q has the mentions %v", message, mentions)
		}
	}
}

func wantDetails(t *testing.T, warnings []string, details []*pb.WarningDetail) {
	t.Helper()
	if !slices.EqualFunc(warnings, details, func(w string, d *pb.WarningDetail) bool { return w == d.Message }) {
		t.Errorf("the warnings %q have the details %v", warnings, details)
	}
	for _, d := range details {
		wantMentions(t, d.Message, d.Mentions)
	}
}

type sited interface {
	GetRoute() string
	GetDoor() string
	GetOrigin() string
	GetDestination() string
	GetMessage() string
	GetMentions() *pb.Mentions
}

// wantSite holds that the ids go together in the first of the plans that has the route or origin.
func wantSite(t *testing.T, s sited, plans ...*pb.Plan) {
	t.Helper()
	wantMentions(t, s.GetMessage(), s.GetMentions())
	door := ""
	for _, plan := range plans {
		for _, r := range plan.GetRoutes() {
			if r.Id == s.GetRoute() {
				door = cmp.Or(door, r.Door)
			}
		}
		for _, in := range plan.GetInbound() {
			if slices.Contains(in.Origins, s.GetOrigin()) && s.GetDoor() != "" {
				door = cmp.Or(door, in.Door)
			}
		}
	}
	if ofTruck := s.GetRoute() != "" || s.GetOrigin() != ""; ofTruck && s.GetDoor() != door {
		t.Errorf("%v is not at its door %q", s, door)
	}
}

// idChecker counts the kinds that it has met, so that a test can tell that it has met them all.
type idChecker struct{ met map[string]int }

func (c idChecker) violations(t *testing.T, violations []*pb.Violation, plan *pb.Plan) {
	t.Helper()
	for _, v := range violations {
		c.met[v.Kind.String()]++
		wantSite(t, v, plan)
		own := []string{"dock", v.Door, v.Origin, v.Destination}
		if !slices.Contains(own, v.Subject) && !slices.Contains(v.Mentions.GetVehicles(), v.Subject) && v.Route == "" {
			t.Errorf("%v lacks its subject", v)
		}
		if strings.HasPrefix(v.Message, "route ") && v.Route != v.Mentions.Routes[0] || strings.HasPrefix(v.Message, "origin ") && v.Origin != v.Mentions.Origins[0] {
			t.Errorf("%v lacks the truck that it begins with", v)
		}
		calls := func(r *pb.Route) bool {
			return r.Id == v.Route && slices.ContainsFunc(r.Stops, func(s *pb.Stop) bool { return s.Destination == v.Destination })
		}
		if v.Route != "" && v.Destination != "" && !slices.ContainsFunc(plan.Routes, calls) {
			t.Errorf("%v has a route that does not call there", v)
		}
	}
}

func (c idChecker) changes(t *testing.T, changes []*pb.Change, before, after *pb.Plan) {
	t.Helper()
	for _, change := range changes {
		c.met[change.Kind.String()]++
		wantSite(t, change, after, before)
		if change.Subject != cmp.Or(change.Destination, change.Origin, change.Route) || change.Door == "" {
			t.Errorf("%v lacks its subject or its door", change)
		}
	}
}

// perturb shrinks some of a message's numbers, and stretches a few.
func perturb(rng *rand.Rand, m proto.Message, oneIn int) {
	_ = protorange.Options{Stable: true}.Range(m.ProtoReflect(), func(path protopath.Values) error {
		field := path.Index(-1).Step.FieldDescriptor()
		if field == nil || field.IsList() || field.IsMap() || field.Name() == "shipment" || rng.IntN(oneIn) != 0 {
			return nil
		}
		switch holder := path.Index(-2).Value.Message(); field.Kind() {
		case protoreflect.DoubleKind:
			holder.Set(field, protoreflect.ValueOfFloat64(holder.Get(field).Float()*(0.2+rng.Float64())))
		case protoreflect.Int32Kind:
			holder.Set(field, protoreflect.ValueOfInt32(1))
		}
		return nil
	}, nil)
}

// shuffled is a plan with trucks at other doors, and with stops and origins moved, repeated or left out.
func shuffled(rng *rand.Rand, day *pb.Instance, plan *pb.Plan) *pb.Plan {
	plan = proto.CloneOf(plan)
	perturb(rng, plan, 12)
	anyDoor := func() string { return day.Dock.Doors[rng.IntN(len(day.Dock.Doors))].Id }
	if len(plan.Unloadings) > 0 {
		plan.Inbound, plan.Unloadings[0].Door = nil, anyDoor()
	} else if len(plan.Inbound) > 0 {
		plan.Inbound[0].Door, plan.Inbound[0].Origins = anyDoor(), plan.Inbound[0].Origins[rng.IntN(2):]
	}
	for _, r := range plan.Routes {
		for _, b := range r.Breaks {
			b.End = max(b.Start, b.End)
		}
		switch other := plan.Routes[rng.IntN(len(plan.Routes))]; rng.IntN(8) {
		case 0:
			r.Door = anyDoor()
		case 1:
			other.Stops, r.Stops = slices.Concat(other.Stops, r.Stops), nil
		case 2:
			other.Stops = slices.Concat(other.Stops, r.Stops)
		case 3:
			slices.Reverse(r.Stops)
		case 4:
			r.Vehicle, r.Truck = other.Vehicle, other.Truck+rng.Int32N(3)
		}
	}
	return plan
}

func TestBrokenPlansCarryTheIdsThatTheyName(t *testing.T) {
	c, tried, refused := idChecker{map[string]int{}}, seeds(600), uint64(0)
	for seed := range tried {
		rng := rand.New(rand.NewPCG(seed, 29))
		day, hidden := testday.WithPlan(rng, testday.Size{
			Doors: 2 + rng.IntN(6), Origins: 1 + rng.IntN(12), Destinations: 2 + rng.IntN(14), Timed: seed&1 != 0, Fleets: true,
		})
		sound := evaluate(t, day, hidden).Plan
		perturb(rng, day, 5+rng.IntN(40))
		verdict, err := solver.Validate(day)
		if err != nil {
			refused++
			continue
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			c.violations(t, verdict.Violations, nil)
			wantDetails(t, verdict.Warnings, verdict.WarningDetails)
			broken := evaluate(t, day, shuffled(rng, day, sound)).Plan
			broken.Unserved = nil
			for _, plans := range [][2]*pb.Plan{{sound, broken}, {broken, sound}} {
				diff, err := solver.Diff(day, plans[0], plans[1])
				if err != nil {
					t.Fatal(err)
				}
				c.violations(t, diff.Violations, diff.Plan)
				c.changes(t, slices.Concat(diff.Changes, diff.Adjustments), plans[0], diff.Plan)
				wantDetails(t, diff.Warnings, diff.WarningDetails)
			}
		})
	}
	if refused > tried/3 {
		t.Errorf("%d of %d days were no longer well formed", refused, tried)
	}
	for _, kinds := range []map[string]int32{pb.ViolationKind_value, pb.ChangeKind_value} {
		for kind, number := range kinds {
			if number != 0 && c.met[kind] == 0 {
				t.Errorf("met no %s", kind)
			}
		}
	}
}

func TestReplansCarryTheIdsThatTheyName(t *testing.T) {
	c := idChecker{map[string]int{}}
	onEvents(t, func(t *testing.T, _ int, _ *pb.Instance, options *pb.Options, r *pb.Result) {
		c.violations(t, r.Violations, r.Plan)
		c.changes(t, slices.Concat(r.Changes, r.Adjustments), options.Start, r.Plan)
		wantDetails(t, r.Warnings, r.WarningDetails)
		for _, delay := range r.Delays {
			wantMentions(t, delay.Message, delay.Mentions)
		}
		c.met["warning"] += len(r.Warnings)
		c.met["delay"] += len(r.Delays)
	})
	if c.met["warning"] == 0 || c.met["delay"] == 0 {
		t.Errorf("met only %v", c.met)
	}
}

func TestAStaleStartsWarningsListAllTheirIds(t *testing.T) {
	day := randomDay(1, testday.Size{Doors: 4, Origins: 2, Destinations: 3, Core: true})
	route := &pb.Route{Id: "7", Door: "D99", Vehicle: "T99"}
	var gone []string
	for n := range 12 {
		gone = append(gone, fmt.Sprint("C", 100+n))
		route.Stops = append(route.Stops, &pb.Stop{Destination: gone[n]})
	}
	route.Stops = append(route.Stops, &pb.Stop{Destination: "C1"})
	options := brief()
	options.Start = &pb.Plan{Routes: []*pb.Route{route}, Inbound: []*pb.Inbound{{Door: "D1", Origins: []string{"S99"}}}}
	options.Warnings = []string{"of the files"}
	var reported []*pb.WarningDetail
	r, err := solver.Solve(t.Context(), day, options, func(p *pb.Progress) { reported = append(reported, p.WarningDetails...) })
	if err != nil {
		t.Fatal(err)
	}
	wantDetails(t, r.Warnings[1:], r.WarningDetails)
	wantDetails(t, r.Warnings[1:], reported)
	if !slices.ContainsFunc(r.WarningDetails, func(d *pb.WarningDetail) bool { return slices.Equal(d.Mentions.GetDestinations(), gone) }) {
		t.Errorf("no warning lists all of %v: %v", gone, r.WarningDetails)
	}
}
