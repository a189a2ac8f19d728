package natsstore

import (
	"slices"
	"testing"
)

type scripted chan int

func (s scripted) Updates() <-chan int { return s }
func (s scripted) Stop() error         { close(s); return nil }

func TestAListWhoseLastEntryIsPurgedStartsAgain(t *testing.T) {
	t.Parallel()
	scripts := [][]int{{1, 2}, {1, 3, 0}}
	got, err := listAll(t.Context(), func() (watcher[int], error) {
		w := make(scripted, 3)
		for _, entry := range scripts[0] {
			w <- entry
		}
		scripts = scripts[1:]
		return w, nil
	})
	if err != nil || !slices.Equal(got, []int{1, 3}) {
		t.Errorf("got %v, %v", got, err)
	}
}
