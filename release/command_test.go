package release_test

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	subcommandLine = regexp.MustCompile(`(?m)^  ([a-z][\w-]*)  +\S`)
	flagLine       = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)(?: (\S+))?  `)
	// Any other value is shown in capitals, such as FILE.
	wordList = regexp.MustCompile(`^[a-z][\w-]*([|,][\w-]+)+$`)
)

// usage lists what a command and those under it take, by their help.
func usage(t *testing.T, binary string, command ...string) (forms []string) {
	help := string(must(exec.Command(binary, append(slices.Clone(command), "--help")...).Output())(t))
	_, help, _ = strings.Cut(help, "\nUsage:")
	name := strings.Join(append([]string{"dockroute"}, command...), " ")
	forms = append(forms, name)
	for _, m := range flagLine.FindAllStringSubmatch(help, -1) {
		short, long, value := m[1], name+" "+m[2], m[3]
		if short != "" {
			forms = append(forms, long+" as "+short)
		}
		if value == "" {
			forms = append(forms, long+" with no value")
		} else {
			forms = append(forms, long+" with a value")
		}
		if wordList.MatchString(value) {
			for word := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == '|' || r == ',' }) {
				forms = append(forms, long+" "+word)
			}
		}
	}
	for _, m := range subcommandLine.FindAllStringSubmatch(help, -1) {
		if m[1] != "dockroute" {
			forms = append(forms, usage(t, binary, append(slices.Clone(command), m[1])...)...)
		}
	}
	return forms
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	t.Parallel()
	before, now := usage(t, releasedBinary(t)), usage(t, todaysBinary(t))
	// One of each kind, lest a help that is misread pass as one with nothing to keep.
	for _, form := range []string{
		"dockroute job cancel", "dockroute solve --output as -o", "dockroute serve --insecure with no value",
		"dockroute job get --server with a value", "dockroute solve --engine exact", "dockroute job list --state failed",
		"dockroute replan --now with a value", "dockroute diff --format html", "dockroute serve --valhalla with a value",
	} {
		if !slices.Contains(before, form) {
			t.Errorf("%q was not found in the help of the release", form)
		}
	}
	for _, form := range before {
		if !slices.Contains(now, form) {
			t.Errorf("%q is gone", form)
		}
	}
}
