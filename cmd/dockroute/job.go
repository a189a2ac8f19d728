package main

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/client"
)

func jobCommand() *cobra.Command {
	server := &serverFlags{}
	cmd := &cobra.Command{
		Use:   "job",
		Short: "Submit and follow solves that a server keeps",
		Long:  "A job is a solve that outlives its connection and its server. It needs 'dockroute serve'.",
		Args:  arguments(),
		RunE: func(*cobra.Command, []string) error {
			return usagef("job needs submit, list, get, watch, cancel or delete")
		},
	}
	server.register(cmd.PersistentFlags())
	cmd.PersistentFlags().Lookup("server").Usage += " (default $DOCKROUTE_SERVER, or " + defaultAddress + ")"
	cmd.AddCommand(submitCommand(server), listCommand(server), getCommand(server), watchCommand(server), cancelCommand(server), deleteCommand(server))
	return cmd
}

// withClient runs a job command.
func (f *serverFlags) withClient(work func(context.Context, *cobra.Command, *client.Client, []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		f.address = cmp.Or(f.address, os.Getenv("DOCKROUTE_SERVER"), defaultAddress)
		c, err := f.dial()
		if err != nil {
			return err
		}
		defer c.Close()
		return f.explain(work(cmd.Context(), cmd, c, args))
	}
}

func submitCommand(server *serverFlags) *cobra.Command {
	var day dayFlags
	var options optionFlags
	var key string
	cmd := &cobra.Command{
		Use:   "submit FILE",
		Short: "Store a day as a job, and print the job's id",
		Example: `  id=$(dockroute job submit day.xlsx --time-limit 1h --idempotency-key 2031-03-14)
  dockroute job watch "$id" -o plan.xlsx`,
		Args: arguments("FILE"),
		RunE: server.withClient(func(ctx context.Context, cmd *cobra.Command, c *client.Client, args []string) error {
			d, err := day.load(cmd.InOrStdin(), args[0], options.start)
			if err != nil {
				return err
			}
			d.printWarnings(cmd.ErrOrStderr())
			d.parseTime = 0 // a job's time is the server's, and a retry must send the very same request
			job, err := c.CreateJob(ctx, d.instance, options.build(d), key)
			if err != nil {
				return d.locate(err)
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), job.Id)
			return err
		}),
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&key, "idempotency-key", "", "submitting again with this `KEY` makes no second job")
	day.register(cmd.Flags())
	options.register(cmd.Flags())
	options.registerInterval(cmd.Flags())
	return cmd
}

func deleteCommand(server *serverFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "delete ID",
		Short: "Remove a job that has ended",
		Args:  arguments("ID"),
		RunE: server.withClient(func(ctx context.Context, _ *cobra.Command, c *client.Client, args []string) error {
			return c.DeleteJob(ctx, args[0])
		}),
	}
}
