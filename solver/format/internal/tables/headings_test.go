package tables

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write docs/headings.md")

const headingsIntro = `# Headings

These are the words that [tables](tables.md) know, in any case and spacing. A heading may also end in a unit, as
` + "`Weight kg`" + ` does, or begin with its owner, as ` + "`Store latitude`" + ` does. Of two headings for one column the earlier
word wins. The columns in bold are required. [The settings](tables.md#headings) can map any other heading.
`

func headingsPage() string {
	page := &strings.Builder{}
	page.WriteString(headingsIntro)
	for _, s := range slices.Concat(lists, []*schema{settings}) {
		fmt.Fprintf(page, "\n## %s\n\n| Name | Kind | Also |\n| --- | --- | --- |\n", strings.ToUpper(s.name[:1])+s.name[1:])
		for _, c := range s.columns {
			words, _ := wordsOf(&c)
			if c.is&required != 0 {
				c.name = "**" + c.name + "**"
			}
			fmt.Fprintf(page, "| %s | %s | %s |\n", c.name, c.kind.name, strings.Join(words, ", "))
		}
	}
	page.WriteString("\n## Units\n\n| Of | Written as |\n| --- | --- |\n")
	for _, k := range []*kind{count, weight, volume, distance, duration, money} {
		var units []string
		for _, s := range scales {
			if s.of == k.of {
				units = append(units, strings.ReplaceAll(s.words, " ", ", "))
			}
		}
		fmt.Fprintf(page, "| %s | %s |\n", k.name, strings.Join(units, "; "))
	}
	page.WriteString("\nA speed or a rate joins two of them with `/` or `per`. `kph` and `mph` work too. A ton is 1,000 kg.\n")
	return page.String()
}

func TestTheDocsListTheHeadings(t *testing.T) {
	const path = "../../../../docs/headings.md"
	if *update {
		if err := os.WriteFile(path, []byte(headingsPage()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(path); err != nil || string(page) != headingsPage() {
		t.Errorf("docs/headings.md is out of date (%v); run make headings", err)
	}
}

func TestEveryWordNamesItsColumn(t *testing.T) {
	for _, s := range schemas {
		for i := range s.columns {
			c := &s.columns[i]
			words, _ := wordsOf(c)
			for _, word := range append(words, c.name) {
				found := s.matches(word)
				if !slices.ContainsFunc(found, func(m match) bool { return m.column == c }) || !c.fits(unitIn(word, c.kind)) {
					t.Errorf("%s: %q does not name %q", s.name, word, c.name)
				}
				if !c.kind.isText() && slices.ContainsFunc(found, func(m match) bool { return m.column != c }) {
					t.Errorf("%s: %q names two columns", s.name, word)
				}
			}
		}
	}
}
