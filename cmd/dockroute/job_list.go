package main

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func listCommand(server *serverFlags) *cobra.Command {
	var words []string
	var limit int
	form := format.Text
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List jobs, newest first",
		Args:  arguments(),
		RunE: server.withClient(func(ctx context.Context, cmd *cobra.Command, c *client.Client, _ []string) error {
			var states []pb.JobState
			for _, word := range words {
				state := pb.JobState_value["JOB_STATE_"+strings.ToUpper(word)]
				if state == 0 {
					return usagef("--state: %q is not one of queued, running, completed, cancelled, failed", word)
				}
				states = append(states, pb.JobState(state))
			}
			list := &pb.ListJobsResponse{}
			for job, err := range c.ListJobs(ctx, states...) {
				if err != nil {
					return err
				}
				if list.Jobs = append(list.Jobs, job); len(list.Jobs) == limit {
					break
				}
			}
			if form == format.JSON {
				return writeJSON(cmd.OutOrStdout(), list)
			}
			writeJobTable(cmd.OutOrStdout(), list.Jobs...)
			return nil
		}),
	}
	cmd.Flags().StringSliceVar(&words, "state", nil, "only jobs that are `queued,running,completed,cancelled,failed`")
	cmd.Flags().Var(positive(&limit), "limit", "at most this many (default all)")
	cmd.Flags().Var(oneWordOf(&form, format.Text, format.JSON), "format", "form of the list (default text)")
	return cmd
}

func stateWord(state pb.JobState) string {
	return strings.ToLower(strings.TrimPrefix(state.String(), "JOB_STATE_"))
}

func writeJobTable(w io.Writer, jobs ...*pb.Job) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ID\tSTATE\tCREATED\tATTEMPTS\tBEST COST\tNAME")
	for _, job := range jobs {
		cost, name := "-", strconv.Quote(job.Name) // a name may hold anything
		if job.BestCost != nil {
			cost = strconv.FormatFloat(*job.BestCost, 'g', 8, 64)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%s\t%s\n", job.Id, stateWord(job.State),
			job.CreateTime.AsTime().Local().Format(time.DateTime), job.Attempts, cost, name[1:len(name)-1])
	}
	table.Flush()
}
