package exact

import "github.com/dockroute/dockroute/solver/internal/problem"

// chooseDoors gives a door to each route from the k-th on. The doors that no route takes may receive.
func (s *search) chooseDoors(k int, taken set, road float64) {
	if k == len(s.routes) {
		s.packOrigins(s.receivers&^taken, road)
		return
	}
	for door := range (s.doors[s.routes[k]] &^ taken).members() {
		taken := taken | 1<<door
		for o := range s.Origins {
			for from := range (s.takers[o] &^ taken).members() {
				s.prices[k+1][o][from] = s.prices[k][o][from] + s.carried[k][o]*s.rate[from][door]
			}
		}
		if s.enters(road + s.doorBound(k+1, taken)) {
			s.routeDoor[k] = door
			s.chooseDoors(k+1, taken, road)
		}
	}
}

// doorBound is the handling once k routes have doors, if each origin could have its
// favourite door, and send the rest of its freight to the nearest that is still free.
func (s *search) doorBound(k int, taken set) (bound float64) {
	var nearest [maxDoors]float64
	room := 0.0
	for from := range (s.receivers &^ taken).members() {
		room, nearest[from] = room+s.Doors[from].Capacity, infinity
		for to := range (s.shippers &^ taken &^ (1 << from)).members() {
			nearest[from] = min(nearest[from], s.rate[from][to])
		}
	}
	if !problem.Fits(s.supply, room*(1+problem.Tolerance)) {
		return infinity
	}
	for o := range s.Origins {
		rest, least := 0.0, infinity
		for later := k; later < len(s.routes); later++ {
			rest += s.carried[later][o]
		}
		for from := range (s.takers[o] &^ taken).members() {
			least = min(least, s.prices[k][o][from]+times(rest, nearest[from]))
		}
		bound += least
	}
	return bound
}
