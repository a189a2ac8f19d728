package command

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func listCommand(server *backend.Server) *cobra.Command {
	var words []string
	var limit int
	form := format.Text
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List jobs, newest first",
		Args:  arguments(),
		RunE: withClient(server, func(ctx context.Context, cmd *cobra.Command, c *client.Client, _ []string) error {
			var states []pb.JobState
			for _, word := range words {
				state := pb.JobState_value["JOB_STATE_"+strings.ToUpper(word)]
				if state == 0 {
					return exit.Usagef("--state: %q is not one of queued, running, completed, cancelled, failed", word)
				}
				states = append(states, pb.JobState(state))
			}
			var jobs []*pb.Job
			for job, err := range c.ListJobs(ctx, states...) {
				if err != nil {
					return err
				}
				if jobs = append(jobs, job); len(jobs) == limit {
					break
				}
			}
			return output.WriteJobList(cmd.OutOrStdout(), form, jobs)
		}),
	}
	cmd.Flags().StringSliceVar(&words, "state", nil, "only jobs that are `queued,running,completed,cancelled,failed`")
	cmd.Flags().Var(flagvalue.Positive(&limit), "limit", "at most this many (default all)")
	cmd.Flags().Var(flagvalue.OneWordOf(&form, format.Text, format.JSON), "format", "form of the list (default text)")
	return cmd
}
