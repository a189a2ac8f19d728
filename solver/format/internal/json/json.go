// Package json reads and writes messages as protobuf JSON, and names the path of each problem.
package json

import (
	"bytes"
	"errors"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// maxObjects bounds the lists that have no limit of their own. The largest day
// has about two objects a shipment, and its plan fewer.
const maxObjects = 4 * problem.MaxShipments

// ReadMessage reads any message, and counts the lists of a day that it holds before it builds them.
func ReadMessage(text []byte, m proto.Message, r *report.Report) {
	root := rootObject(text, r)
	if root != nil && bytes.HasPrefix(root.member("instance"), []byte("{")) {
		checkListSizes(root.member("instance"), r)
	}
	if !r.Failed() && !tooLarge(root, r) {
		if refusal := unmarshal(root, m, r); refusal != nil {
			diagnose(root, m, refusal, r)
		}
	}
}

// ReadInstance reads a day. If some of it cannot be read, it also reports what is wrong with the rest.
func ReadInstance(text []byte, r *report.Report) *pb.Instance {
	root := rootObject(text, r)
	if root == nil {
		return nil
	}
	if checkListSizes(root, r); r.Failed() || tooLarge(root, r) {
		return nil
	}
	instance := &pb.Instance{}
	refusal := unmarshal(root, instance, r)
	switch {
	case refusal == nil || r.Stopped():
	case root.member("dock") == nil && root.member("instance") != nil:
		r.Add("instance", "the file is a request; give only the day, which is the value of this field")
	case root.member("dock") == nil && (root.member("plan") != nil || root.member("routes") != nil):
		r.Add("", "the file is a plan, not a day")
	default:
		addValidation(instance, diagnose(root, instance, refusal, r))
	}
	return instance
}

// addValidation adds what is wrong with the part of a day that could be read.
func addValidation(instance *pb.Instance, d *diagnosis) {
	if d.Full() {
		return
	}
	// Without one of these, every id that refers to it would seem unknown.
	for _, path := range []string{"dock", "dock.doors", "origins", "destinations"} {
		if d.unread[path] {
			return
		}
	}
	if dock := instance.Dock; d.unread[timetablePath] && dock != nil && dock.Timetable == nil {
		dock.Timetable = &pb.Timetable{} // or every origin with a waiting cost would ask for one
	}
	_, err := solver.Validate(instance)
	if invalid, ok := errors.AsType[*solver.InputError](err); ok {
		for _, p := range invalid.Problems {
			if !d.covers(p.Field) {
				d.Add(words.Printable(p.Field), "%s", p.Description)
			}
		}
	}
}

// ReadPlan reads a Plan, or the plan of a Result or an EvaluateResponse.
func ReadPlan(text []byte, r *report.Report) *pb.Plan {
	root := rootObject(text, r)
	if root == nil || tooLarge(root, r) {
		return nil
	}
	read := func(m proto.Message) {
		if refusal := unmarshal(root, m, r); refusal != nil {
			diagnose(root, m, refusal, r)
		}
	}
	var holder interface {
		proto.Message
		GetPlan() *pb.Plan
	}
	switch {
	case root.member("dock") != nil:
		r.Add("", report.DayForPlan)
		return nil
	case root.member("feasible") != nil:
		holder = &pb.EvaluateResponse{}
	case hasFieldOf(root, (*pb.Result)(nil).ProtoReflect().Descriptor()):
		holder = &pb.Result{}
	default:
		plan := &pb.Plan{}
		read(plan)
		return plan
	}
	if read(holder); holder.GetPlan() == nil && !r.Failed() {
		r.Add("plan", "is missing; this result holds no plan")
	}
	return holder.GetPlan()
}

func hasFieldOf(object value, message protoreflect.MessageDescriptor) bool {
	for key := range object.members() {
		if fieldNamed(message, key) != nil {
			return true
		}
	}
	return false
}

// checkListSizes counts in the text, so that no message is built for a day that is too large.
func checkListSizes(root value, r *report.Report) {
	check := func(path string, list value, limit int) {
		size := 0
		for range list.elements() {
			size++
		}
		if size > limit {
			r.Add(path, "has %d entries; the limit is %d", size, limit)
		}
	}
	for key, v := range root.members() {
		switch key {
		case "dock":
			check("dock.doors", v.member("doors"), problem.MaxDoors)
		case "origins":
			check(key, v, problem.MaxOrigins)
		case "destinations":
			check(key, v, problem.MaxDestinations)
		case "shipments":
			check(key, v, problem.MaxShipments)
		case "fleet":
			check(key, v, problem.MaxVehicleTypes)
		}
	}
}

func tooLarge(root value, r *report.Report) bool {
	count := bytes.Count(root, []byte("{"))
	if count > maxObjects {
		r.Add("", "the file has %d objects; the limit is %d", count, maxObjects)
	}
	// A value can be as short as "0,", and its list is copied as it grows and when it is sent.
	const objectBytes, valueBytes = 200, 24
	return count > maxObjects || !r.Afford(2*len(root)+objectBytes*count+valueBytes*bytes.Count(root, []byte(",")))
}
