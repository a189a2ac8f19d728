// Package pause is a sleep that a context can end.
package pause

import (
	"context"
	"time"
)

// For reports false if ctx ends first.
func For(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
