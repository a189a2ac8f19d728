package problem

import "sync"

// Order is a shipment as its destination sees it. Only a visit that takes part of the freight needs them.
type Order struct {
	// Shipment is its index in the instance.
	Shipment, Origin int
	ID               string
	Quantity         float64
	// Extra is in the order of Measures.
	Extra []float64
}

// Orders lists a place's shipments, in the order of the instance.
func (p *Problem) Orders(n int) []Order { return p.orders()[n] }

// Share is the part of the order's extra loads that goes with a quantity of it.
func (o *Order) Share(quantity float64) float64 {
	if o.Quantity == 0 {
		return 1
	}
	return quantity / o.Quantity
}

func (b *builder) deferOrders() {
	p, shipments := b.Problem, b.in.Shipments
	p.orders = sync.OnceValue(func() [][]Order {
		orders := make([][]Order, len(p.Places))
		for i, s := range shipments {
			order, n := Order{Shipment: i, Origin: p.OriginIndex[s.Origin], ID: s.Id, Quantity: s.Quantity}, p.PlaceIndex[s.Destination]
			for _, name := range p.Measures {
				order.Extra = append(order.Extra, s.ExtraLoads[name])
			}
			orders[n] = append(orders[n], order)
		}
		return orders
	})
}
