package moves

// maxCarried bounds the stops that go with one origin.
const maxCarried = 12

// carryOrigin sends an origin to another door, in exchange for none, one or two of those
// there, and removes the stops that depend on them so that they can follow.
func carryOrigin(m *Mover) bool {
	d, p := m.day, m.plan
	p.Spend(16)
	o := m.rng.Pick(p.FreeOrigins())
	from := p.DoorOf(o)
	to := m.doorForCarrying(o)
	if from == to || from == d.Nowhere || !p.TakesOrigin(to, o) {
		return false
	}
	var others [2]int32
	back, load := others[:0], d.Items[o].Size
	for len(back) < min(len(others), int(p.Origins(to))) && (!m.rules.HasRoom(to, load) || m.rng.OneIn(3)) {
		other := m.anyOrigin(to)
		if len(back) > 0 && other == back[0] || !d.Allows(from, other) {
			return false
		}
		back, load = append(back, other), load-d.Items[other].Size
	}
	// A ruin is dear, and what the doors lose is seldom made up for on the road.
	if m.rules.ReceivingPenalty(from, -load)+m.rules.ReceivingPenalty(to, load) > m.threshold+3*m.temperature {
		return false
	}
	m.carry(o, to)
	for _, other := range back {
		m.carry(other, from)
	}
	return m.recreate()
}

// doorForCarrying picks a door near the origin's own, or that of an origin whose stops lie near its stops.
func (m *Mover) doorForCarrying(o int32) int32 {
	d, rng := m.day, m.rng
	flows := d.Items[o].Flows
	if len(flows) == 0 || rng.OneIn(4) {
		return m.otherDoor(m.plan.DoorOf(o))
	}
	if near := d.Near[flows[rng.Below(len(flows))].To]; len(near) > 0 {
		flows = d.Items[rng.Early(near)].Flows
		if len(flows) > 0 {
			return m.plan.DoorOf(flows[rng.Below(len(flows))].To)
		}
	}
	return d.Nowhere
}

func (m *Mover) carry(o, to int32) {
	flows := m.day.Items[o].Flows
	for _, f := range flows {
		if f.To != 0 && m.day.DependsOn(f.To, f.Quantity) && (len(flows) <= maxCarried || m.rng.Below(len(flows)) < maxCarried) {
			m.ruin.Remove(f.To)
		}
	}
	m.plan.TakeOrigin(o)
	m.plan.PutOrigin(o, to)
}
