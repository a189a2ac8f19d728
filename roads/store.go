package roads

import (
	"container/list"
	"slices"
	"strings"
	"sync"
)

// store keeps entries within some bytes, and drops those that were put or touched longest ago.
// It is safe for concurrent use.
type store interface {
	capacity() int64
	// names lists the entries with a prefix, the latest first.
	names(prefix string) []string
	// get is nil for an entry that is gone or damaged.
	get(name string) []byte
	put(name string, data []byte) error
	touch(name string)
	remove(name string)
}

type memoryStore struct {
	mu          sync.Mutex
	limit, used int64
	// recent holds entries, the latest first.
	recent list.List
	byName map[string]*list.Element
}

type entry struct {
	name string
	data []byte
}

func (e entry) size() int64 { return int64(len(e.name) + len(e.data) + 128) }

func newMemoryStore(limit int64) *memoryStore {
	return &memoryStore{limit: limit, byName: map[string]*list.Element{}}
}

func (s *memoryStore) capacity() int64 { return s.limit }

func (s *memoryStore) names(prefix string) (names []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for e := s.recent.Front(); e != nil; e = e.Next() {
		if name := e.Value.(entry).name; strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	return names
}

func (s *memoryStore) get(name string) []byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	if e := s.byName[name]; e != nil {
		return e.Value.(entry).data
	}
	return nil
}

func (s *memoryStore) put(name string, data []byte) error {
	e := entry{name, slices.Clone(data)} // without its spare capacity
	s.mu.Lock()
	defer s.mu.Unlock()
	s.drop(s.byName[name])
	s.byName[name] = s.recent.PushFront(e)
	for s.used += e.size(); s.used > s.limit; {
		s.drop(s.recent.Back())
	}
	return nil
}

func (s *memoryStore) touch(name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if e := s.byName[name]; e != nil {
		s.recent.MoveToFront(e)
	}
}

func (s *memoryStore) remove(name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.drop(s.byName[name])
}

func (s *memoryStore) drop(element *list.Element) {
	if element != nil {
		e := s.recent.Remove(element).(entry)
		s.used -= e.size()
		delete(s.byName, e.name)
	}
}
