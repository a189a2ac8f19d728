package roads

import (
	"cmp"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// entrySuffix marks the only files that a folderStore counts or removes.
const entrySuffix = ".dockroute-cache"

// folderStore has a file for each entry, which ends in a checksum. It needs no lock: a file
// appears whole or not at all, and to lose one costs only a request.
type folderStore struct {
	folder string
	limit  int64
}

func (s *folderStore) capacity() int64 { return s.limit }

func (s *folderStore) path(name string) string { return filepath.Join(s.folder, name+entrySuffix) }

// files lists the latest first.
func (s *folderStore) files() (files []fs.FileInfo) {
	entries, _ := os.ReadDir(s.folder)
	for _, e := range entries {
		if !strings.HasSuffix(e.Name(), entrySuffix) || !e.Type().IsRegular() {
			continue
		}
		if info, err := e.Info(); err == nil {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

func (s *folderStore) names(prefix string) (names []string) {
	for _, f := range s.files() {
		if strings.HasPrefix(f.Name(), prefix) {
			names = append(names, strings.TrimSuffix(f.Name(), entrySuffix))
		}
	}
	return names
}

func (s *folderStore) get(name string) []byte {
	data, err := os.ReadFile(s.path(name))
	end := len(data) - crc32.Size
	if err != nil || end < 0 || crc32.ChecksumIEEE(data[:end]) != order.Uint32(data[end:]) {
		return nil
	}
	return data[:end]
}

func (s *folderStore) put(name string, data []byte) error {
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	// One that a crash leaves has the suffix, and so goes in its turn.
	f, err := os.CreateTemp(s.folder, "unfinished-*"+entrySuffix)
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	_, err = f.Write(order.AppendUint32(slices.Clip(data), crc32.ChecksumIEEE(data)))
	if err = cmp.Or(err, f.Close()); err != nil {
		return err
	}
	if err := os.Rename(f.Name(), s.path(name)); err != nil {
		return err
	}
	s.touch(name) // the file system's own clock is coarser
	const sector = 4096
	used := int64(0)
	for _, f := range s.files() {
		if used += max(f.Size(), sector); used > s.limit {
			s.remove(strings.TrimSuffix(f.Name(), entrySuffix))
		}
	}
	return nil
}

func (s *folderStore) touch(name string)  { _ = os.Chtimes(s.path(name), time.Time{}, time.Now()) }
func (s *folderStore) remove(name string) { _ = os.Remove(s.path(name)) }
