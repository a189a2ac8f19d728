package server

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// progressSender stands between a search and its caller, so that the search never waits
// for the network. It holds one report: a newer one replaces it.
type progressSender struct {
	latest chan *pb.Progress
	done   chan struct{}
}

// newProgressSender starts passing reports to send. It must be closed.
func newProgressSender(send func(*pb.Progress) error) *progressSender {
	s := &progressSender{latest: make(chan *pb.Progress, 1), done: make(chan struct{})}
	go func() {
		defer close(s.done)
		for p := range s.latest {
			// A failed send ends the call's context, and with it the search.
			if send(p) != nil {
				return
			}
		}
	}()
	return s
}

// put never blocks, provided that it is called by one goroutine at a time.
func (s *progressSender) put(p *pb.Progress) {
	select {
	case unsent := <-s.latest:
		// Plans and warnings are reported once, so they must outlive their report.
		if p.Plan == nil {
			p.Plan = unsent.Plan
		}
		p.Warnings = append(unsent.Warnings, p.Warnings...)
		p.WarningDetails = append(unsent.WarningDetails, p.WarningDetails...)
	default:
	}
	s.latest <- p
}

// close waits until the last report is sent or the call has ended.
func (s *progressSender) close() {
	close(s.latest)
	<-s.done
}
