package campaign

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A Submission is a job array with a shard for each task, and a merge that follows it.
type Submission struct {
	Executable string // at the same path on every node, as the directory must be
	Shards     int
	Sbatch     []string // more options, for both jobs
	RunFlags   []string // more flags, for each task
}

// A Job is what sbatch is given.
type Job struct {
	Options []string `json:"options"`
	Script  string   `json:"script"`
	ID      string   `json:"id,omitempty"`
}

// Jobs returns the array and the merge. A task that Slurm requeues finds its
// finished blocks in the directory, and goes on from them. The merge follows
// whatever became of the tasks, and says if cases are missing.
func (c *Campaign) Jobs(s Submission) (array, merge Job, err error) {
	dir, err := filepath.Abs(c.Dir)
	if err != nil {
		return array, merge, err
	}
	job := func(name, log, command string) Job {
		options := []string{"--parsable", "--job-name=narrowcut-" + name, "--requeue", "--open-mode=append", "--chdir=" + dir, "--output=slurm/" + log}
		return Job{Options: append(options, s.Sbatch...), Script: fmt.Sprintf("#!/bin/sh\nexec %s campaign %s\n", shellQuote(s.Executable), command)}
	}
	command := fmt.Sprintf(`run %s --shard "$SLURM_ARRAY_TASK_ID/%d"`, shellQuote(dir), s.Shards)
	for _, flag := range s.RunFlags {
		command += " " + shellQuote(flag)
	}
	array = job("run", "%A_%a.log", command)
	merge = job("merge", "%j_merge.log", "merge "+shellQuote(dir))
	array.Options = append(array.Options, fmt.Sprint("--array=1-", s.Shards))
	return array, merge, nil
}

// Submit hands both jobs to sbatch, and sets their IDs.
func (c *Campaign) Submit(ctx context.Context, array, merge *Job) error {
	if err := os.MkdirAll(filepath.Join(c.Dir, "slurm"), 0o777); err != nil {
		return err
	}
	if err := array.submit(ctx); err != nil {
		return err
	}
	merge.Options = append(merge.Options, "--dependency=afterany:"+array.ID)
	if err := merge.submit(ctx); err != nil {
		return fmt.Errorf("the array is job %s, but its merge was refused: %w", array.ID, err)
	}
	return nil
}

func (j *Job) submit(ctx context.Context) error {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "sbatch", j.Options...)
	cmd.Stdin = strings.NewReader(j.Script)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("sbatch: %w %s", err, stderr.String())
	}
	j.ID, _, _ = strings.Cut(strings.TrimSpace(string(out)), ";") // a cluster's name may follow
	return nil
}

func shellQuote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
