package joint

import (
	"os"
	"strconv"
	"strings"
)

var tuned = func() map[string]float64 {
	m := map[string]float64{}
	for _, kv := range strings.Fields(os.Getenv("TUNE")) {
		k, v, _ := strings.Cut(kv, "=")
		m[k], _ = strconv.ParseFloat(v, 64)
	}
	return m
}()

func tFloat(k string, v float64) float64 {
	if x, ok := tuned[k]; ok {
		return x
	}
	return v
}

func tInt(k string, v int) int { return int(tFloat(k, float64(v))) }
