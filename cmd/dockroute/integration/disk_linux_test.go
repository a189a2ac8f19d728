package integration

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func smallDisk(t *testing.T) string {
	folder := t.TempDir()
	if err := syscall.Mount("tmpfs", folder, "tmpfs", 0, "size=24m"); err != nil {
		t.Skip("needs to mount a small tmpfs:", err)
	}
	t.Cleanup(func() { must(t, syscall.Unmount(folder, syscall.MNT_DETACH)) })
	return folder
}

func fill(t *testing.T, disk string) {
	file, err := os.OpenFile(filepath.Join(disk, "filler"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	must(t, err)
	defer file.Close()
	for zeros := make([]byte, 1<<20); err == nil; {
		_, err = file.Write(zeros)
	}
	if !errors.Is(err, syscall.ENOSPC) {
		t.Fatal(err)
	}
}

func TestOnAFullDiskTheServerStartsListsCancelsAndDeletes(t *testing.T) {
	t.Parallel()
	disk := smallDisk(t)
	n := startNode(t, "--data="+disk)
	ids := []string{n.submit(t, lasting(time.Hour)), n.submit(t, lasting(time.Hour))}
	n.await(t, ids[0], "has a checkpoint", hasCheckpoint)
	n.kill()
	fill(t, disk)
	n = startNode(t, "--data="+disk)
	fill(t, disk)
	if _, err := n.CreateJob(t.Context(), terminal(t, 10), nil, ""); status.Code(err) != codes.ResourceExhausted {
		t.Errorf("a new job gives %v", err)
	}
	for i, id := range ids {
		listed := 0
		for _, err := range n.ListJobs(t.Context()) {
			must(t, err)
			listed++
		}
		job, err := n.CancelJob(t.Context(), id)
		if must(t, err); listed != len(ids)-i || job.State != pb.JobState_JOB_STATE_CANCELLED || (job.Result.Plan != nil) != (i == 0) {
			t.Errorf("%d jobs are listed, and job %d is %v with %v", listed, i, job.State, job.Result.Status)
		}
		must(t, n.DeleteJob(t.Context(), id))
	}
}

func TestAServerStartsOnAFullDiskWithNoSpaceHeld(t *testing.T) {
	t.Parallel()
	disk := smallDisk(t)
	n := startNode(t, "--data="+disk)
	id := n.submit(t, lasting(time.Hour))
	n.await(t, id, "has a checkpoint", hasCheckpoint)
	n.kill()
	must(t, os.Remove(filepath.Join(disk, "spare")))
	fill(t, disk)
	startNode(t, "--data="+disk).await(t, id, "has a checkpoint", hasCheckpoint)
}

func TestTrial_DeletingMakesRoomOnADiskFullOfJobs(t *testing.T) {
	t.Parallel()
	n, day := startNode(t, "--data="+smallDisk(t)), terminal(t, 10)
	day.Name = strings.Repeat("x", 1<<20)
	var ids []string
	for {
		job, err := n.CreateJob(t.Context(), day, lasting(time.Millisecond), "")
		if status.Code(err) == codes.ResourceExhausted {
			break
		}
		must(t, err)
		ids = append(ids, n.await(t, job.Id, "has ended", hasEnded).Id)
	}
	for i, id := range ids { // so that no file of NATS is left empty
		if i%4 != 0 {
			must(t, n.DeleteJob(t.Context(), id))
		}
	}
	eventually(t, "there is room for a job", func() bool {
		_, err := n.CreateJob(t.Context(), day, lasting(time.Millisecond), "")
		return err == nil
	})
}
