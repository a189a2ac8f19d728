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
	// A flag for one kind of store outranks a variable for the other.
	storeGiven := set.Changed("data") || set.Changed("nats")
	set.VisitAll(func(flag *pflag.Flag) {
		name := "DOCKROUTE_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		text := os.Getenv(name)
		if text == "" || flag.Changed || storeGiven && (flag.Name == "data" || flag.Name == "nats") {
			return
		}
		if err := flag.Value.Set(text); err != nil {
			problems = append(problems, exit.Usagef("%s is %q; %w", name, text, err))
		}
		flag.Changed = true
	})
	return errors.Join(problems...)
}
