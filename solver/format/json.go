package format

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// maxObjects bounds the lists that have no limit of their own. The largest day
// has about two objects a shipment, and its plan fewer.
const maxObjects = 4 * problem.MaxShipments

// ParseMessage reads any message from protobuf JSON. Unlike protojson, it lists every
// field that is misspelt or wrong, by its path, in a *solver.InputError.
func ParseMessage(data []byte, m proto.Message) error {
	return ParseMessageContext(context.Background(), data, m)
}

// ParseMessageContext is ParseMessage, but gives up with the error of ctx soon after that has ended.
func ParseMessageContext(ctx context.Context, data []byte, m proto.Message) error {
	r := &report{ctx: ctx}
	var root value
	if text := decode(data, r); !r.failed() {
		root = rootObject(text, r)
	}
	if root != nil && bytes.HasPrefix(root.member("instance"), []byte("{")) {
		checkListSizes(root.member("instance"), r)
	}
	if !r.failed() && !tooLarge(root, r) {
		if refusal := r.unmarshal(root, m); refusal != nil {
			diagnose(root, m, refusal, r)
		}
	}
	if r.failed() {
		return r.err()
	}
	return nil
}

func readInstanceJSON(text []byte, r *report) *pb.Instance {
	root := rootObject(text, r)
	if root == nil {
		return nil
	}
	if checkListSizes(root, r); r.failed() || tooLarge(root, r) {
		return nil
	}
	instance := &pb.Instance{}
	refusal := r.unmarshal(root, instance)
	switch {
	case refusal == nil || r.stopped():
	case root.member("dock") == nil && root.member("instance") != nil:
		r.add("instance", "the file is a request; give only the day, which is the value of this field")
	case root.member("dock") == nil && (root.member("plan") != nil || root.member("routes") != nil):
		r.add("", "the file is a plan, not a day")
	default:
		addValidation(instance, diagnose(root, instance, refusal, r))
	}
	return instance
}

// addValidation adds what is wrong with the part of a day that could be read.
func addValidation(instance *pb.Instance, d *diagnosis) {
	if d.full() {
		return
	}
	// Without one of these, every id that refers to it would seem unknown.
	for _, path := range []string{"dock", "dock.doors", "origins", "destinations"} {
		if d.unread[path] {
			return
		}
	}
	_, err := solver.Validate(instance)
	if invalid, ok := errors.AsType[*solver.InputError](err); ok {
		for _, p := range invalid.Problems {
			if !d.covers(p.Field) {
				d.add(printable(p.Field), "%s", p.Description)
			}
		}
	}
}

func readPlanJSON(text []byte, r *report) *pb.Plan {
	root := rootObject(text, r)
	if root == nil || tooLarge(root, r) {
		return nil
	}
	read := func(m proto.Message) {
		if refusal := r.unmarshal(root, m); refusal != nil {
			diagnose(root, m, refusal, r)
		}
	}
	var holder interface {
		proto.Message
		GetPlan() *pb.Plan
	}
	switch {
	case root.member("dock") != nil:
		r.add("", dayForPlan)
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
	if read(holder); holder.GetPlan() == nil && !r.failed() {
		r.add("plan", "is missing; this result holds no plan")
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
func checkListSizes(root value, r *report) {
	check := func(path string, list value, limit int) {
		size := 0
		for range list.elements() {
			size++
		}
		if size > limit {
			r.add(path, "has %d entries; the limit is %d", size, limit)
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

func tooLarge(root value, r *report) bool {
	count := bytes.Count(root, []byte("{"))
	if count > maxObjects {
		r.add("", "the file has %d objects; the limit is %d", count, maxObjects)
	}
	// A value can be as short as "0,", and its list is copied as it grows and when it is sent.
	const objectBytes, valueBytes = 200, 24
	return count > maxObjects || !r.afford(2*len(root)+objectBytes*count+valueBytes*bytes.Count(root, []byte(",")))
}

// marshalJSON gives the same bytes for the same message, which protojson on purpose
// does not. It writes zeros too, so that a script finds "feasible": false.
func marshalJSON(m proto.Message) ([]byte, error) {
	_, isDay := m.(*pb.Instance) // people edit days, and zeros would bury what they say
	compact, err := protojson.MarshalOptions{EmitDefaultValues: !isDay}.Marshal(m)
	if err != nil {
		return nil, fmt.Errorf("writing JSON: %w", err)
	}
	var out bytes.Buffer
	if err := json.Indent(&out, compact, "", "  "); err != nil {
		return nil, fmt.Errorf("writing JSON: %w", err)
	}
	return append(out.Bytes(), '\n'), nil
}

func writeJSON(w io.Writer, m proto.Message) error {
	data, err := marshalJSON(m)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
