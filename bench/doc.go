// Package bench holds the Go benchmarks of scale, time limits and streaming.
// The comparison with other solvers is the Python package in the same folder.
package bench
