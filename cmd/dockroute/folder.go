package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format"
)

var textExtensions = []string{".csv", ".tsv", ".txt"}

// tableNames lists the files of a folder that may be tables. Editors' lock files and hidden ones are not.
func tableNames(folder string, extensions ...string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	var names []string
	for _, e := range entries {
		name := e.Name()
		if slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) && !e.IsDir() && name[0] != '.' && name[0] != '~' {
			names = append(names, name)
		}
	}
	return names, err
}

func readFolder(folder string) (files []format.File, err error) {
	// A workbook among the tables is read too, so that it is refused or named rather than passed over.
	names, err := tableNames(folder, append([]string{".xlsx", ".xls", ".ods"}, textExtensions...)...)
	if err == nil && len(names) == 0 {
		err = errors.New("is a folder with no .csv file in it")
	}
	if err != nil {
		return nil, unreadable(folder, err)
	}
	size := 0
	for _, name := range names {
		file, err := readFile(filepath.Join(folder, name), nil)
		if err != nil {
			return nil, err
		}
		if size += len(file.Data); size > format.MaxFileSize {
			return nil, unreadable(folder, fmt.Errorf("holds more than the limit of %d MiB", format.MaxFileSize>>20))
		}
		files = append(files, file)
	}
	return files, nil
}

// openFolder finds out whether tables can be written into a folder, which need not exist yet.
func openFolder(path string) (*output, error) {
	path = filepath.Clean(path)
	staging, err := stageFor(path)
	if err != nil {
		return nil, err
	}
	return &output{path: path, folder: true}, os.Remove(staging)
}

// stageFor makes an empty folder from which a rename reaches the given one.
func stageFor(folder string) (string, error) {
	parent := folder
	if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) {
		parent = filepath.Dir(folder)
	}
	staging := filepath.Join(parent, ".dockroute-"+rand.Text())
	return staging, os.Mkdir(staging, 0o777)
}

// writeFolder makes a new folder appear whole. In one that exists, it replaces no file until all are written.
func (o *output) writeFolder(files []format.File) error {
	staging, err := stageFor(o.path)
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	for _, f := range files {
		if err := (&output{path: filepath.Join(staging, f.Name)}).write(f.Data); err != nil {
			return err
		}
	}
	if _, err := os.Stat(o.path); err != nil {
		return os.Rename(staging, o.path)
	}
	for _, f := range files {
		if err := os.Rename(filepath.Join(staging, f.Name), filepath.Join(o.path, f.Name)); err != nil {
			return err
		}
	}
	return nil
}

// checkNoStrays refuses a folder with other tables, which would be read as part of the day.
func (o *output) checkNoStrays(files []format.File) error {
	names, _ := tableNames(o.path, textExtensions...)
	for _, name := range names {
		if !slices.ContainsFunc(files, func(f format.File) bool { return f.Name == name }) {
			return usagef("%s holds %s, which is no table of this day; remove it, or choose another folder", o.path, name)
		}
	}
	return nil
}
