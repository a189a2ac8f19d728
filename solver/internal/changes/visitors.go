package changes

// fewVisitors is how many earlier routes to one destination a route is compared with. A huge order may have thousands.
const fewVisitors = 32

// visitors lists the earlier routes, in their order, by what they have in common with a route: a destination, or that and a door.
type visitors[Key comparable] map[Key]*visitorList

type visitorList struct {
	routes []int
	asked  int
}

// add is for the routes in their order.
func (v visitors[Key]) add(key Key, route int) {
	if v[key] == nil {
		v[key] = &visitorList{}
	}
	if list := v[key]; len(list.routes) == 0 || list.routes[len(list.routes)-1] != route {
		list.routes = append(list.routes, route)
	}
}

func (v visitors[Key]) all(key Key) []int {
	if v[key] == nil {
		return nil
	}
	return v[key].routes
}

// some is for the routes of the later plan in their order. If there are many, each gets those of about its own rank.
func (v visitors[Key]) some(key Key) []int {
	routes := v.all(key)
	if len(routes) <= fewVisitors {
		return routes
	}
	from := min(max(0, v[key].asked-fewVisitors/2), len(routes)-fewVisitors)
	v[key].asked++
	return routes[from : from+fewVisitors]
}
