package input

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format"
)

var textExtensions = []string{".csv", ".tsv", ".txt"}

// TextTables lists the text files of a folder that Load would take for tables.
func TextTables(folder string) ([]string, error) { return tableNames(folder, textExtensions...) }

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
