package schema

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
	for _, s := range slices.Concat(Lists, []*Schema{Settings}) {
		fmt.Fprintf(page, "\n## %s\n\n| Name | Kind | Also |\n| --- | --- | --- |\n", strings.ToUpper(s.TableName[:1])+s.TableName[1:])
		for _, c := range s.Columns {
			words, _ := WordsOf(&c)
			if c.Is&Required != 0 {
				c.Name = "**" + c.Name + "**"
			}
			fmt.Fprintf(page, "| %s | %s | %s |\n", c.Name, c.Kind.Name, strings.Join(words, ", "))
		}
	}
	page.WriteString("\n## Units\n\n| Of | Written as |\n| --- | --- |\n")
	for _, k := range []*Kind{Count, Weight, Volume, Distance, Duration, Money} {
		var units []string
		for _, s := range scales {
			if s.Of == k.Of {
				units = append(units, strings.ReplaceAll(s.Words, " ", ", "))
			}
		}
		fmt.Fprintf(page, "| %s | %s |\n", k.Name, strings.Join(units, "; "))
	}
	page.WriteString("\nA speed or a rate joins two of them with `/` or `per`. `kph` and `mph` work too. A ton is 1,000 kg.\n")
	return page.String()
}

func TestTheDocsListTheHeadings(t *testing.T) {
	const path = "../../../../../docs/headings.md"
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
	for _, s := range Schemas {
		for i := range s.Columns {
			c := &s.Columns[i]
			words, _ := WordsOf(c)
			for _, word := range append(words, c.Name) {
				found := s.Matches(word)
				if !slices.ContainsFunc(found, func(m Match) bool { return m.Column == c }) || !c.Fits(UnitIn(word, c.Kind)) {
					t.Errorf("%s: %q does not name %q", s.TableName, word, c.Name)
				}
				if !c.Kind.IsText() && slices.ContainsFunc(found, func(m Match) bool { return m.Column != c }) {
					t.Errorf("%s: %q names two columns", s.TableName, word)
				}
			}
		}
	}
}
