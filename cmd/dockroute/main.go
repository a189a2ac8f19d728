// Command dockroute plans a cross-dock's day, by itself or through a server. See docs/cli.md.
package main

import (
	"context"
	"os"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/command"
)

func main() {
	os.Exit(command.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
