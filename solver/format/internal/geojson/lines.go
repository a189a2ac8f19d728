package geojson

import "math"

// lineGeometry gives a LineString of points in lng and lat, or a MultiLineString if it crosses 180 degrees.
func lineGeometry(points [][2]float64) (kind string, coordinates any) {
	pieces := cut(points)
	if len(pieces) == 1 {
		return "LineString", pieces[0]
	}
	return "MultiLineString", pieces
}

// cut takes each leg the short way round, and ends a piece wherever that is over 180 degrees (RFC 7946, 3.1.9).
func cut(points [][2]float64) (pieces [][][2]float64) {
	piece := [][2]float64{points[0]}
	for _, to := range points[1:] {
		from := piece[len(piece)-1]
		if math.Abs(to[0]-from[0]) > 180 {
			edge := math.Copysign(180, from[0])
			if to[0] == -edge { // the leg only reaches the meridian, which has two names
				piece = append(piece, [2]float64{edge, to[1]})
				continue
			}
			lat := from[1] + (to[1]-from[1])*(edge-from[0])/(to[0]+2*edge-from[0])
			if from[0] != edge {
				piece = append(piece, [2]float64{edge, lat})
			}
			if len(piece) > 1 {
				pieces = append(pieces, piece)
			}
			piece = [][2]float64{{-edge, lat}}
		}
		piece = append(piece, to)
	}
	return append(pieces, piece)
}
