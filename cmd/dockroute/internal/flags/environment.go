package flags

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

// FromEnvironment sets each flag that was not given from its variable: --max-wait from DOCKROUTE_MAX_WAIT.
func FromEnvironment(set *pflag.FlagSet) error {
	var problems []error
	// A flag for one kind of store or router outranks a variable for the other.
	outranked := map[string]bool{"data": set.Changed("nats"), "nats": set.Changed("data"), "osrm": set.Changed("valhalla"), "valhalla": set.Changed("osrm")}
	set.VisitAll(func(flag *pflag.Flag) {
		name := "DOCKROUTE_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		text := os.Getenv(name)
		if text == "" || flag.Changed || outranked[flag.Name] {
			return
		}
		if err := flag.Value.Set(text); err != nil {
			problems = append(problems, exit.Usagef("%s is %q; %w", name, text, err))
		}
		flag.Changed = true
	})
	return errors.Join(problems...)
}
