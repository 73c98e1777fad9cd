package campaign

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// A Submission is a job array with a shard for each task, and a merge that follows it.
type Submission struct {
	Executable string // at the same path on every node, as the directory must be
	Shards     int
	MaxRunning int      // tasks at a time, or 0
	Sbatch     []string // more options, for both jobs
	RunFlags   []string // more flags, for each task
}

// A Job is what sbatch is given.
type Job struct {
	Options []string `json:"options"`
	Script  string   `json:"script"`
	ID      string   `json:"id,omitempty"`
}

// TakeArray takes an option --array out of Sbatch, where it would make the merge an array too.
// Its range must be that of the shards, and sets their number unless that is fixed. Its % sets MaxRunning.
func (s *Submission) TakeArray(shardsAreFixed bool) error {
	option := regexp.MustCompile(`^(?:--a(?:rray|rra|rr)(?:[= ]|$)|-a[= ]?)(.*)`)
	var rest []string
	for k := 0; k < len(s.Sbatch); k++ {
		match := option.FindStringSubmatch(s.Sbatch[k])
		if match == nil {
			rest = append(rest, s.Sbatch[k])
			continue
		}
		if match[1] == "" && k+1 < len(s.Sbatch) {
			k++
			match[1] = s.Sbatch[k]
		}
		var shards int
		_, _ = fmt.Sscanf(match[1], "1-%d%%%d", &shards, &s.MaxRunning) // what is not read is refused below
		isWhole := match[1] == fmt.Sprintf("1-%d", shards) || match[1] == fmt.Sprintf("1-%d%%%d", shards, s.MaxRunning)
		if !isWhole || shards < 1 || shardsAreFixed && shards != s.Shards {
			return fmt.Errorf("the array %q is not that of the shards; use --shards K, and --max-running N to throttle them", match[1])
		}
		s.Shards = shards
	}
	s.Sbatch = rest
	return nil
}

// Jobs returns the array and the merge. A task that Slurm requeues finds its
// finished blocks in the directory, and goes on from them. The merge follows
// whatever became of the tasks, and fails if cases are missing.
func (c *Campaign) Jobs(s Submission) (array, merge Job, err error) {
	dir, err := filepath.Abs(c.Dir)
	workDir := dir
	if c.Settings.Solver != nil && err == nil { // its command may name files from here
		workDir, err = os.Getwd()
	}
	if err != nil {
		return array, merge, err
	}
	job := func(name, pattern, variables, command string) Job {
		log, redirection := filepath.Join(dir, "slurm", pattern), ""
		if strings.ContainsAny(dir, `%\`) { // Slurm would take those for parts of a pattern
			log = os.DevNull
			redirection = fmt.Sprintf(` >>%s/"%s" 2>&1`, shellQuote(filepath.Join(dir, "slurm")), variables)
		}
		options := []string{"--parsable", "--job-name=narrowcut-" + name, "--requeue", "--open-mode=append", "--chdir=" + workDir, "--output=" + log}
		return Job{Options: append(options, s.Sbatch...), Script: fmt.Sprintf("#!/bin/sh\nexec %s campaign %s%s\n", shellQuote(s.Executable), command, redirection)}
	}
	command := fmt.Sprintf(`run %s --shard "$SLURM_ARRAY_TASK_ID/%d"`, shellQuote(dir), s.Shards)
	for _, flag := range s.RunFlags {
		command += " " + shellQuote(flag)
	}
	array = job("run", "%A_%a.log", "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log", command)
	merge = job("merge", "%j_merge.log", "${SLURM_JOB_ID}_merge.log", "merge "+shellQuote(dir)+" --require-complete")
	tasks := fmt.Sprint("--array=1-", s.Shards)
	if s.MaxRunning > 0 {
		tasks += fmt.Sprint("%", s.MaxRunning)
	}
	array.Options = append(array.Options, tasks)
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
	if err != nil && strings.Contains(stderr.String(), "Invalid job array") {
		return fmt.Errorf("sbatch: %s; --shards must be below the cluster's MaxArraySize, which scontrol show config prints", strings.TrimSpace(stderr.String()))
	}
	if err != nil {
		return fmt.Errorf("sbatch: %w %s", err, stderr.String())
	}
	j.ID, _, _ = strings.Cut(strings.TrimSpace(string(out)), ";") // a cluster's name may follow
	return nil
}

func shellQuote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
