package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
)

// Handling is what an item's freight would cost at a door, with all else where it is.
func (p *Plan) Handling(x, a int32) float64 {
	rates, nodes, flows := p.day.RatesFor(x), p.nodes.Now, p.day.Items[x].Flows
	sum, stride := 0.0, p.day.Stride
	for _, f := range flows {
		sum += f.Quantity * rates[int(nodes[f.To].Door)*stride+int(a)]
	}
	p.Spend(int64(len(flows)))
	return sum
}

// newHandlingTable makes room for each item's handling at each door, as of the last commit.
// The table makes a rejected move cheaper and an accepted one dearer, which pays only
// where items have many flows, and those never change; other days have none.
func newHandlingTable(d *model.Day) []float64 {
	flows := 0
	for x := range d.Items {
		flows += len(d.Items[x].Flows)
	}
	if d.Splits || flows < 6*len(d.Items) || flows*d.Stride > 1<<22 {
		return nil
	}
	return make([]float64, len(d.Items)*d.Stride)
}

// HandlingChange is the change in an item's handling between two doors. It holds only
// while the current move has not touched the other side of the floor.
func (p *Plan) HandlingChange(x, from, to int32) float64 {
	stride := p.day.Stride
	if p.handlingTable != nil {
		return p.handlingTable[int(x)*stride+int(to)] - p.handlingTable[int(x)*stride+int(from)]
	}
	rates, nodes, flows := p.day.RatesFor(x), p.nodes.Now, p.day.Items[x].Flows
	sum := 0.0
	for _, f := range flows {
		row := int(nodes[f.To].Door) * stride
		sum += f.Quantity * (rates[row+int(to)] - rates[row+int(from)])
	}
	p.Spend(int64(len(flows)))
	return sum
}

func (p *Plan) fillHandlingTable() {
	if p.handlingTable == nil {
		return
	}
	clear(p.handlingTable)
	for x := range p.day.Items {
		p.tellPartners(int32(x), p.day.Nowhere)
	}
}

func (p *Plan) updateHandlingTable() {
	if p.handlingTable == nil {
		return
	}
	for _, e := range p.nodes.Log {
		p.tellPartners(e.Index, e.Old.Door)
	}
}

// tellPartners updates the rows of an item's partners, now that it has left a door.
func (p *Plan) tellPartners(x, from int32) {
	to, flows := p.nodes.Now[x].Door, p.day.Items[x].Flows
	if from == to || len(flows) == 0 {
		return
	}
	rates := p.day.RatesFor(flows[0].To)
	old, now := rates[int(from)*p.day.Stride:][:p.day.Stride], rates[int(to)*p.day.Stride:][:p.day.Stride]
	for _, f := range flows {
		row := p.handlingTable[int(f.To)*p.day.Stride:][:p.day.Stride]
		for a := range row {
			row[a] += f.Quantity * (now[a] - old[a])
		}
	}
	p.Spend(int64(len(flows) * p.day.Stride / 3))
}
