package server

import pb "github.com/dockroute/dockroute/gen/dockroute/v1"

// outbox stands between a search and its caller, so that the search never waits
// for the network. It holds one report: a newer one replaces it.
type outbox struct {
	latest chan *pb.Progress
	done   chan struct{}
}

// newOutbox starts passing reports to send. The outbox must be closed.
func newOutbox(send func(*pb.Progress) error) *outbox {
	o := &outbox{latest: make(chan *pb.Progress, 1), done: make(chan struct{})}
	go func() {
		defer close(o.done)
		for p := range o.latest {
			// A failed send ends the call's context, and with it the search.
			if send(p) != nil {
				return
			}
		}
	}()
	return o
}

// put never blocks, provided that it is called by one goroutine at a time.
func (o *outbox) put(p *pb.Progress) {
	select {
	case unsent := <-o.latest:
		// Plans and warnings are reported once, so they must outlive their report.
		if p.Plan == nil {
			p.Plan = unsent.Plan
		}
		p.Warnings = append(unsent.Warnings, p.Warnings...)
	default:
	}
	o.latest <- p
}

// close waits until the last report is sent or the call has ended.
func (o *outbox) close() {
	close(o.latest)
	<-o.done
}
