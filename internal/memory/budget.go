// Package memory keeps the work on a server within a budget.
//
// Work charges what it is about to allocate to the account in its context. Outside
// a server there is none, and every charge passes.
package memory

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// CallWait is how long a call may wait for memory, in all.
const CallWait = 5 * time.Second

// These are in the errors of a charge: one that may pass later, and one that never will.
var (
	ErrBusy     = errors.New("the server is busy: its memory is in use")
	ErrTooLarge = errors.New("the server has too little memory")
)

// Refused reports whether err is either.
func Refused(err error) bool { return errors.Is(err, ErrBusy) || errors.Is(err, ErrTooLarge) }

// smallAccount is the most that an account may hold and still draw on the last eighth
// of the budget. Large work can so never keep out a small call, such as a cancel.
const smallAccount = 4 << 20

// Budget is the bytes that all accounts may hold together.
type Budget struct {
	total int64
	// whole is nil unless this is a part of another.
	whole *Budget

	mu   sync.Mutex
	used int64
	// freed is closed, and replaced, when an account gives something back.
	freed chan struct{}
}

// NewBudget makes one of the given size.
func NewBudget(bytes int64) *Budget { return &Budget{total: bytes, freed: make(chan struct{})} }

// Part makes a smaller budget within this one. Its accounts are charged to both.
func (b *Budget) Part(bytes int64) *Budget {
	part := NewBudget(bytes)
	part.whole = b
	return part
}

// Total is its size.
func (b *Budget) Total() int64 { return b.total }

// Used is what the open accounts hold.
func (b *Budget) Used() int64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.used
}

// Admits returns ErrTooLarge if no account could ever hold so much.
func (b *Budget) Admits(bytes int64) error {
	if bytes > b.limitFor(bytes) {
		return b.tooLarge(bytes)
	}
	return nil
}

func (b *Budget) tooLarge(bytes int64) error {
	return fmt.Errorf("%w: this needs %d MiB or more, and large work may have %d MiB in all", ErrTooLarge, bytes>>20+1, b.limitFor(bytes)>>20)
}

func (b *Budget) limitFor(held int64) int64 {
	if held <= smallAccount {
		return b.total
	}
	return b.total - b.total/8
}

// Account is what one call or job holds.
type Account struct {
	budget *Budget
	// inWhole is its account with the budget of which its own is a part.
	inWhole *Account
	// The rest is under the budget's lock.
	closed  bool
	held    int64
	maxWait time.Duration
}

// Open starts an account whose charges may together wait for as long as maxWait.
func (b *Budget) Open(maxWait time.Duration) *Account {
	a := &Account{budget: b, maxWait: maxWait}
	if b.whole != nil {
		a.inWhole = b.whole.Open(maxWait)
	}
	return a
}

// Overdraw opens an account for what has been allocated already, whether or not there is room.
func (b *Budget) Overdraw(bytes int64) *Account {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.used += bytes
	return &Account{budget: b, held: bytes}
}

// Charge waits until the budget has room for some more bytes.
func (a *Account) Charge(ctx context.Context, bytes int64) error {
	for {
		freed, maxWait, err := a.try(bytes)
		if freed == nil && err == nil && a.inWhole != nil {
			return a.inWhole.Charge(ctx, bytes)
		} else if freed == nil {
			return err
		}
		began := time.Now()
		select {
		case <-freed:
		case <-time.After(maxWait):
		case <-ctx.Done():
			return ctx.Err()
		}
		a.budget.mu.Lock()
		a.maxWait -= time.Since(began)
		a.budget.mu.Unlock()
	}
}

// try returns a channel only if there is reason to wait.
func (a *Account) try(bytes int64) (freed <-chan struct{}, maxWait time.Duration, err error) {
	b := a.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	switch err := b.Admits(a.held + bytes); {
	case a.closed: // by now nobody would give it back
		return nil, 0, context.Canceled
	case err != nil:
		return nil, 0, err
	case b.used+bytes <= b.limitFor(a.held+bytes):
		a.held, b.used = a.held+bytes, b.used+bytes
		return nil, 0, nil
	case b.used-a.held < a.held/16: // it has grown to the limit by itself, and would again
		return nil, 0, b.tooLarge(a.held + bytes)
	case a.maxWait <= 0:
		return nil, 0, fmt.Errorf("%w (%d of %d MiB); try again later", ErrBusy, b.used>>20, b.total>>20)
	}
	return b.freed, a.maxWait, nil
}

// Keep gives back what the account holds beyond some bytes.
func (a *Account) Keep(bytes int64) { a.shrink(bytes, false) }

// Close gives back all that the account holds.
func (a *Account) Close() { a.shrink(0, true) }

func (a *Account) shrink(most int64, closing bool) {
	if a.inWhole != nil {
		a.inWhole.shrink(most, closing)
	}
	b := a.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	back := max(a.held-most, 0)
	b.used, a.held, a.closed = b.used-back, a.held-back, a.closed || closing
	close(b.freed)
	b.freed = make(chan struct{})
}

type accountKey struct{}

// With has the work under the returned context charge an account.
func With(ctx context.Context, a *Account) context.Context {
	return context.WithValue(ctx, accountKey{}, a)
}

// Charge charges the context's account, if it has one.
func Charge(ctx context.Context, bytes int64) error {
	if a, ok := ctx.Value(accountKey{}).(*Account); ok {
		return a.Charge(ctx, bytes)
	}
	return nil
}

type fileLimitKey struct{}

// WithFileLimit bounds what a compressed file may unpack to under the returned context.
func WithFileLimit(ctx context.Context, bytes int) context.Context {
	return context.WithValue(ctx, fileLimitKey{}, bytes)
}

// FileLimit is the context's bound, if that is lower than the given one.
func FileLimit(ctx context.Context, most int) int {
	if limit, ok := ctx.Value(fileLimitKey{}).(int); ok {
		return min(limit, most)
	}
	return most
}
