package command_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

func TestWarningsHeadTheReports(t *testing.T) {
	day := clitest.OddDay(t)
	for _, form := range []string{"text", "csv", "html"} {
		report, _ := clitest.Invoke(t, exit.OK, "", "solve", day, "--iterations=100", "--format="+form)
		head, _, _ := strings.Cut(report, " plan, total cost")
		clitest.Mentions(t, head, "look alike", "is at latitude 0, longitude 0")
	}
	report, _ := clitest.Invoke(t, exit.OK, "", "compare", day, "--iterations=100")
	head, _, _ := strings.Cut(report, "Flexible doors save")
	clitest.Mentions(t, head, "look alike")
}

func TestStrictMakesErrorsOfWarnings(t *testing.T) {
	day := clitest.OddDay(t)
	for _, command := range [][]string{{"solve", day}, {"validate", day}, {"compare", day}, {"convert", day}, {"job", "submit", day, "--server=" + clitest.StartServer(t)}} {
		stdout, stderr := clitest.Invoke(t, exit.BadInput, "", append(command, "--strict")...)
		if clitest.Mentions(t, stderr, "look alike", "latitude 0", "--strict"); stdout != "" {
			t.Errorf("%s wrote %q", command[0], stdout)
		}
	}
	for _, example := range []string{"bakery.json", "morning.json", "regional.xlsx", "regional"} {
		clitest.Invoke(t, exit.OK, "", "validate", "--strict", "../../../../examples/"+example)
	}
}

func TestStrictPassesAStaleStartButNoEditThatIsLost(t *testing.T) {
	const site = "--with=../../../../examples/export/site.xlsx"
	const orders = "supplier,store,lat,lng,pallets,kg\nVale Dairy,0101,53.8,-1.5,2,9\nVale Dairy,0102,53.7,-1.5,3,9\n"
	day := saveText(t, "orders.csv", orders)
	sheets, _ := clitest.Invoke(t, exit.OK, "", "solve", day, site, "--iterations=100", "--format=csv")
	plan := saveText(t, "plan.csv", sheets)

	saved := saveText(t, "orders.csv", strings.NewReplacer("0101", "101", "0102", "103").Replace(orders))
	report, _ := clitest.Invoke(t, exit.OK, "", "replan", saved, site, "--from", plan, "--iterations=100", "--strict")
	clitest.Mentions(t, report, "dropped destinations that are gone: \"0102\"\n", "added destinations that it lacks: \"103\"\n")

	edited := saveText(t, "plan.csv", strings.Replace(sheets, "0101,2,", "0101,1,", 1))
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "evaluate", day, edited, site, "--strict")
	clitest.Mentions(t, stderr, "plan.csv: edits that do not count", "--strict")
}

func TestWarningsFollowTheErrorsOfADay(t *testing.T) {
	limits := saveText(t, "limits.csv", "a,b\n1,2\n")
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "validate", "../../../../examples/regional", "--with", limits, "--strict")
	clitest.Mentions(t, stderr, "limits.csv (an error with --strict)")
	orders := saveText(t, "orders.csv", "supplier,store,lat,lng,pallets,Drop Qty\nVale Dairy,1,53,-1,some,4\n")
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "validate", orders, "--with", "../../../../examples/export/site.xlsx")
	clitest.Mentions(t, stderr, `"some" is not a number`, `dockroute: warning: "Drop Qty" in orders.csv holds numbers`)
}

func saveText(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
