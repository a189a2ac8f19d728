package model

import (
	"math"
	"slices"
)

// A value is an outlier if it is this many times that which nine in ten do not pass.
const outlier = 8

// quantile is of the values that are finite and above 0, or 1 if there are none.
func quantile(values []float64, share float64) float64 {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !(v > 0) || math.IsInf(v, 1) })
	if len(values) == 0 {
		return 1
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}

// typical is the mean without outliers, or 0 of no values.
func typical(values []float64) float64 {
	limit, sum, count := outlier*quantile(values, 0.9), 0.0, 0
	for _, v := range values {
		if v <= limit {
			sum, count = sum+v, count+1
		}
	}
	return sum / float64(max(1, count))
}

// Typical is the mean over the destinations, but for outliers. It is 0 on a day without any.
func (d *Day) Typical(f func(n int32) float64) float64 {
	values := make([]float64, d.LastDestination)
	for k := range values {
		values[k] = f(int32(k) + 1)
	}
	return typical(values)
}

// Positive is the first of the values that is above 0, or else 1.
func Positive(values ...float64) float64 {
	for _, v := range values {
		if v > 0 {
			return v
		}
	}
	return 1
}
