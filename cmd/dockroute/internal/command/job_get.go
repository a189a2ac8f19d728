package command

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// showCommand makes a command that fetches a job in some way, and writes it. Its exit
// status is that of a solve, for a job that has run to its end or been waited for.
func showCommand(server *backend.Server, cmd *cobra.Command, fetch func(context.Context, *cobra.Command, *client.Client, string) (*pb.Job, error)) *cobra.Command {
	var settings output.Settings
	flags.Output(cmd.Flags(), &settings, "job", format.ResultFormats()...)
	cmd.Args = arguments("ID")
	cmd.RunE = withClient(server, func(ctx context.Context, cmd *cobra.Command, c *client.Client, args []string) error {
		out, err := settings.Open(cmd.OutOrStdout(), "")
		if err != nil {
			return err
		}
		defer out.Close()
		job, err := fetch(ctx, cmd, c, args[0])
		if err != nil {
			return err
		}
		fetchDay := func() (*pb.Instance, error) { return c.GetJobInstance(ctx, job.Id) }
		if err := out.WriteJob(cmd.ErrOrStderr(), job, fetchDay); err != nil || cmd.Name() == "cancel" {
			return err
		}
		switch {
		case job.State == pb.JobState_JOB_STATE_FAILED:
			return errors.New("the job failed: " + job.Error)
		case job.State == pb.JobState_JOB_STATE_COMPLETED || cmd.Name() == "watch":
			return exit.Verdict(job.Result)
		}
		return nil
	})
	return cmd
}

func getCommand(server *backend.Server) *cobra.Command {
	cmd := &cobra.Command{Use: "get ID", Short: "Print a job, with its plan once it has ended"}
	return showCommand(server, cmd, func(ctx context.Context, _ *cobra.Command, c *client.Client, id string) (*pb.Job, error) {
		return c.GetJob(ctx, id)
	})
}

func cancelCommand(server *backend.Server) *cobra.Command {
	cmd := &cobra.Command{Use: "cancel ID", Short: "End a job, and print its best plan"}
	return showCommand(server, cmd, func(ctx context.Context, _ *cobra.Command, c *client.Client, id string) (*pb.Job, error) {
		return c.CancelJob(ctx, id)
	})
}

func watchCommand(server *backend.Server) *cobra.Command {
	progress := output.Progress{Hint: "Ctrl-C stops watching; the job goes on"}
	cmd := &cobra.Command{
		Use:   "watch ID",
		Short: "Follow a job until it ends, and print it",
		Long:  "Follow a job until it ends, and print it. It reconnects by itself. Ctrl-C leaves the job running.",
	}
	flags.Progress(cmd.Flags(), &progress)
	return showCommand(server, cmd, func(ctx context.Context, cmd *cobra.Command, c *client.Client, id string) (*pb.Job, error) {
		ctx, release := exit.StopOnSignal(ctx)
		defer release()
		onProgress, finish := progress.Watch(ctx, cmd.ErrOrStderr())
		job, err := c.WatchJob(ctx, id, onProgress)
		if finish(); err != nil && ctx.Err() != nil {
			return nil, fmt.Errorf("stopped watching; the job goes on, and 'dockroute job cancel %s' ends it", id)
		}
		return job, err
	})
}
