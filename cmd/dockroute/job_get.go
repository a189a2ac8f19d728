package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// showCommand makes a command that fetches a job in some way, and writes it. Its exit
// status is that of a solve, for a job that has run to its end or been waited for.
func showCommand(server *serverFlags, cmd *cobra.Command, fetch func(context.Context, *cobra.Command, *client.Client, string) (*pb.Job, error)) *cobra.Command {
	var output outputFlags
	output.register(cmd.Flags(), "job", format.ResultFormats()...)
	cmd.Args = arguments("ID")
	cmd.RunE = server.withClient(func(ctx context.Context, cmd *cobra.Command, c *client.Client, args []string) error {
		out, err := output.open(cmd.OutOrStdout(), "")
		if err != nil {
			return err
		}
		defer out.close()
		job, err := fetch(ctx, cmd, c, args[0])
		if err != nil {
			return err
		}
		if err := output.writeJob(ctx, cmd, out, c, job); err != nil || cmd.Name() == "cancel" {
			return err
		}
		switch {
		case job.State == pb.JobState_JOB_STATE_FAILED:
			return errors.New("the job failed: " + job.Error)
		case job.State == pb.JobState_JOB_STATE_COMPLETED || cmd.Name() == "watch":
			return verdict(job.Result)
		}
		return nil
	})
	return cmd
}

func (f *outputFlags) writeJob(ctx context.Context, cmd *cobra.Command, out *output, c *client.Client, job *pb.Job) error {
	var data bytes.Buffer
	switch form := f.chosenFormat(); {
	case form == format.JSON:
		if err := writeJSON(&data, job); err != nil {
			return err
		}
		return out.write(data.Bytes())
	case form != format.Text && job.State == pb.JobState_JOB_STATE_CANCELLED && job.Result.GetPlan() == nil:
		fmt.Fprintln(cmd.ErrOrStderr(), "dockroute: the job was cancelled before it had a plan")
		return errNoPlan
	case form != format.Text && job.State == pb.JobState_JOB_STATE_FAILED && job.Result.GetPlan() == nil:
		return errors.New("the job failed: " + job.Error)
	case form != format.Text && job.Result == nil:
		return fmt.Errorf("the job is %s, and has no result yet; wait for it with 'dockroute job watch'", stateWord(job.State))
	}
	var instance *pb.Instance
	if job.Result != nil {
		var err error
		if instance, err = c.GetJobInstance(ctx, job.Id); err != nil {
			return err
		}
	}
	if f.chosenFormat() != format.Text {
		remark(cmd.ErrOrStderr(), job.Result)
		return f.writeResult(out, cmd.OutOrStdout(), instance, job.Result)
	}
	if writeJobTable(&data, job); job.Result != nil {
		data.WriteByte('\n')
		if err := format.WriteResult(&data, format.Text, instance, job.Result); err != nil {
			return err
		}
	}
	return out.write(data.Bytes())
}

func getCommand(server *serverFlags) *cobra.Command {
	cmd := &cobra.Command{Use: "get ID", Short: "Print a job, with its plan once it has ended"}
	return showCommand(server, cmd, func(ctx context.Context, _ *cobra.Command, c *client.Client, id string) (*pb.Job, error) {
		return c.GetJob(ctx, id)
	})
}

func cancelCommand(server *serverFlags) *cobra.Command {
	cmd := &cobra.Command{Use: "cancel ID", Short: "End a job, and print its best plan"}
	return showCommand(server, cmd, func(ctx context.Context, _ *cobra.Command, c *client.Client, id string) (*pb.Job, error) {
		return c.CancelJob(ctx, id)
	})
}

func watchCommand(server *serverFlags) *cobra.Command {
	progress := progressFlags{hint: "Ctrl-C stops watching; the job goes on"}
	cmd := &cobra.Command{
		Use:   "watch ID",
		Short: "Follow a job until it ends, and print it",
		Long:  "Follow a job until it ends, and print it. It reconnects by itself. Ctrl-C leaves the job running.",
	}
	progress.register(cmd.Flags())
	return showCommand(server, cmd, func(ctx context.Context, cmd *cobra.Command, c *client.Client, id string) (*pb.Job, error) {
		ctx, release := stopOnSignal(ctx)
		defer release()
		onProgress, finish := progress.watch(ctx, cmd.ErrOrStderr())
		job, err := c.WatchJob(ctx, id, onProgress)
		if finish(); err != nil && ctx.Err() != nil {
			return nil, fmt.Errorf("stopped watching; the job goes on, and 'dockroute job cancel %s' ends it", id)
		}
		return job, err
	})
}
