package roads

import (
	"context"
	"errors"
	"math"
	"slices"
)

// block is some rows and columns of a table.
type block struct{ rows, columns []int }

func pick(points []point, indexes []int) []point {
	picked := make([]point, len(indexes))
	for i, index := range indexes {
		picked[i] = points[index]
	}
	return picked
}

// gaps covers the legs that are yet to be asked, and no others, with blocks within the limits.
func (t *tile) gaps(l limits) (blocks []block) {
	// Rows that lack the same columns go together: the new stores lack all, and the old ones the new.
	var alike []block
	index, pattern := map[string]int{}, make([]byte, len(t.targets)/8+1)
	for i := range t.sources {
		clear(pattern)
		var columns []int
		for j, cell := range t.row(i) {
			if cell == unasked {
				pattern[j/8] |= 1 << (j % 8)
				columns = append(columns, j)
			}
		}
		if k, seen := index[string(pattern)]; seen {
			alike[k].rows = append(alike[k].rows, i)
		} else if columns != nil {
			index[string(pattern)], alike = len(alike), append(alike, block{[]int{i}, columns})
		}
	}
	for _, b := range alike {
		height, width := l.shape(len(b.rows), len(b.columns))
		// Down before across: a row tells its place's snap, which the cache needs to know before it keeps a column.
		for columns := range slices.Chunk(b.columns, width) {
			for rows := range slices.Chunk(b.rows, height) {
				blocks = append(blocks, block{rows, columns})
			}
		}
	}
	return blocks
}

// shape is square, unless one side is short and so leaves room for the other.
func (l limits) shape(rows, columns int) (height, width int) {
	side := min(int(math.Sqrt(float64(l.pairs))), l.places/2)
	beside := func(short int) int { return min(l.pairs/short, l.places-short) }
	if rows <= columns {
		height = min(rows, side)
		return height, beside(height)
	}
	width = min(columns, side)
	return beside(width), width
}

// askTable halves a table for as long as the router finds it too large.
func askTable(ctx context.Context, s service, sources, targets []point) (*tile, error) {
	t, err := s.table(ctx, sources, targets)
	if !errors.Is(err, errTooLarge) || len(sources)*len(targets) == 1 {
		return t, err
	}
	t = newTile(sources, targets)
	rows, columns := upTo(len(sources)), upTo(len(targets))
	halves := []block{{rows[:len(rows)/2], columns}, {rows[len(rows)/2:], columns}}
	if len(columns) > len(rows) {
		halves = []block{{rows, columns[:len(columns)/2]}, {rows, columns[len(columns)/2:]}}
	}
	for _, half := range halves {
		answer, err := askTable(ctx, s, pick(sources, half.rows), pick(targets, half.columns))
		if err != nil {
			return nil, err
		}
		t.insert(answer, half)
		copy(t.snaps[half.rows[0]:], answer.snaps)
	}
	return t, nil
}

func upTo(n int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}
