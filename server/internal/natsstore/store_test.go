package natsstore

import (
	"log/slog"
	"testing"
	"time"
)

func open(t *testing.T) *Store {
	s, err := Open(Config{Folder: t.TempDir(), MaxQueued: 100, MaxKept: 100, Lease: time.Second, Logger: slog.New(slog.DiscardHandler)})
	check(t, err)
	t.Cleanup(s.Close)
	return s
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
