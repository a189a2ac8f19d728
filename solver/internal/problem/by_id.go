package problem

import pb "github.com/dockroute/dockroute/gen/dockroute/v1"

// Place finds a destination by its id, and is nil if the day has none such.
func (p *Problem) Place(id string) *Place {
	if n, known := p.PlaceIndex[id]; known {
		return &p.Places[n]
	}
	return nil
}

// Origin finds an origin by its id, and is nil if the day has none such.
func (p *Problem) Origin(id string) *Origin {
	if o, known := p.OriginIndex[id]; known {
		return &p.Origins[o]
	}
	return nil
}

// Aboard lists the origins whose freight a stop of a plan, which may be stale, delivers.
func (p *Problem) Aboard(stop *pb.Stop) (origins []int) {
	place := p.Place(stop.GetDestination())
	if place == nil {
		return nil
	}
	from := map[string]bool{"": len(stop.Parts) == 0}
	for _, part := range stop.Parts {
		from[part.GetOrigin()] = true
	}
	for _, f := range place.Flows {
		if from[""] || from[p.Origins[f.To].ID] {
			origins = append(origins, f.To)
		}
	}
	return origins
}

// CrossingBetween is the time that freight takes between two doors of a timed day, given by id.
func (p *Problem) CrossingBetween(from, to string) float64 {
	return p.Timetable.Crossing(p.DoorIndex[from], p.DoorIndex[to])
}
