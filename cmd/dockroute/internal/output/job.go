package output

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// WriteJob writes a job, or in the forms that have no room for one, its result.
// It calls fetchDay only if it needs the day.
func (w *Writer) WriteJob(stderr io.Writer, job *pb.Job, fetchDay func() (*pb.Instance, error)) error {
	var data bytes.Buffer
	switch form := w.format(); {
	case form == format.JSON:
		if err := writeJSON(&data, job); err != nil {
			return err
		}
		return w.target.Write(data.Bytes())
	case form != format.Text && job.State == pb.JobState_JOB_STATE_CANCELLED && job.Result.GetPlan() == nil:
		fmt.Fprintln(stderr, "dockroute: the job was cancelled before it had a plan")
		return exit.ErrNoPlan
	case form != format.Text && job.State == pb.JobState_JOB_STATE_FAILED && job.Result.GetPlan() == nil:
		return errors.New("the job failed: " + job.Error)
	case form != format.Text && job.Result == nil:
		return fmt.Errorf("the job is %s, and has no result yet; wait for it with 'dockroute job watch'", stateWord(job.State))
	}
	var instance *pb.Instance
	if job.Result != nil {
		var err error
		if instance, err = fetchDay(); err != nil {
			return err
		}
	}
	if w.format() != format.Text {
		Remark(stderr, job.Result)
		return w.WriteResult(instance, job.Result)
	}
	if writeJobTable(&data, job); job.Result != nil {
		data.WriteByte('\n')
		if err := format.WriteResult(&data, format.Text, instance, job.Result); err != nil {
			return err
		}
	}
	return w.target.Write(data.Bytes())
}

// WriteJobList writes jobs as a table, or as JSON.
func WriteJobList(w io.Writer, form format.Format, jobs []*pb.Job) error {
	if form == format.JSON {
		return writeJSON(w, &pb.ListJobsResponse{Jobs: jobs})
	}
	writeJobTable(w, jobs...)
	return nil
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
