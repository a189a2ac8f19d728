package server

import (
	"context"
	"math"

	grpcprom "github.com/grpc-ecosystem/go-grpc-middleware/providers/prometheus"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/admission"
	"github.com/dockroute/dockroute/server/internal/jobs"
)

type metrics struct {
	registry *prometheus.Registry
	calls    *grpcprom.ServerMetrics
	running  prometheus.Gauge
	moves    prometheus.Counter
}

func newMetrics(queue *admission.SolveQueue, budget *memory.Budget, store *jobs.Store) *metrics {
	m := &metrics{registry: prometheus.NewRegistry(), calls: grpcprom.NewServerMetrics(grpcprom.WithServerHandlingTimeHistogram(
		grpcprom.WithHistogramBuckets([]float64{0.005, 0.025, 0.1, 0.5, 2, 10, 30, 120, 600})))}
	m.registry.MustRegister(m.calls, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(m.registry)
	m.running = add.NewGauge(prometheus.GaugeOpts{Name: "dockroute_solves_running", Help: "Solves, comparisons and jobs that run on this server."})
	m.moves = add.NewCounter(prometheus.CounterOpts{Name: "dockroute_moves_total", Help: "Moves that this server has tried."})
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "dockroute_solves_waiting", Help: "Calls that wait for a core of this server."},
		func() float64 { return float64(queue.Waiting()) })
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "dockroute_memory_held_bytes", Help: "Memory that calls and jobs hold, by estimate."},
		func() float64 { return float64(budget.Used()) })
	add.NewGauge(prometheus.GaugeOpts{Name: "dockroute_memory_budget_bytes", Help: "Memory that calls and jobs may hold."}).Set(float64(budget.Total()))
	if store != nil {
		help := "Jobs that wait or run, on all servers. NaN while the job store does not answer."
		add.NewGaugeFunc(prometheus.GaugeOpts{Name: "dockroute_job_queue_depth", Help: help}, func() float64 {
			if n, err := store.NATS.Unended(context.Background()); err == nil {
				return float64(n)
			}
			return math.NaN()
		})
	}
	return m
}
