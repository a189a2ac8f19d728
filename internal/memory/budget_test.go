package memory

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestAPartAndAnOverdraftCountInTheWhole(t *testing.T) {
	whole := NewBudget(1000)
	part := whole.Part(500)
	a := part.Open(0)
	if err := a.Charge(t.Context(), 400); err != nil || whole.Used() != 400 {
		t.Fatalf("got %v, with %d used", err, whole.Used())
	}
	if err := part.Open(0).Charge(t.Context(), 200); !errors.Is(err, ErrBusy) {
		t.Errorf("beyond the part, got %v", err)
	}
	a.Keep(100)
	overdraft, b := whole.Overdraw(2000), part.Open(0)
	if err := b.Charge(t.Context(), 1); !errors.Is(err, ErrBusy) || whole.Used() != 2100 {
		t.Errorf("beyond the whole, got %v with %d used", err, whole.Used())
	}
	for _, account := range []*Account{a, b, overdraft} {
		account.Close()
	}
	if whole.Used() != 0 || part.Used() != 0 {
		t.Errorf("%d and %d are left", whole.Used(), part.Used())
	}
}

func TestChargesWaitBrieflyAndSmallOnesPassTheLarge(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, ctx := NewBudget(80<<20), t.Context()
		want := func(a *Account, mib int64, wanted error, after time.Duration) {
			t.Helper()
			began := time.Now()
			if err := a.Charge(ctx, mib<<20); !errors.Is(err, wanted) || time.Since(began) != after {
				t.Errorf("%d MiB: got %v after %v, want %v after %v", mib, err, time.Since(began), wanted, after)
			}
		}
		first, second := b.Open(time.Second), b.Open(time.Second)
		want(first, 71, ErrTooLarge, 0)
		want(first, 70, nil, 0)
		want(second, 4, nil, 0)
		want(first, 0, ErrTooLarge, 0) // the little that another holds is no reason to try again
		want(second, 1, ErrBusy, time.Second)
		want(second, 1, ErrBusy, 0) // its patience is for all its charges together
		time.AfterFunc(time.Millisecond, first.Close)
		want(b.Open(time.Second), 60, nil, time.Millisecond)

		ctx, cancel := context.WithCancel(ctx)
		cancel()
		if err := Charge(With(ctx, b.Open(time.Hour)), 60<<20); !errors.Is(err, context.Canceled) || b.Used() != 64<<20 {
			t.Errorf("got %v with %d bytes in use", err, b.Used())
		}
	})
}
