package subject

import (
	"os/exec"
	"strconv"
	"syscall"
)

func shell(command string) *exec.Cmd {
	cmd := exec.Command("cmd")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /S /C "` + command + `"`}
	return cmd
}

func killGroup(cmd *exec.Cmd) {
	if cmd.ProcessState == nil { // once it is gone, its number may be another's
		_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
}

func quote(path string) string {
	if isPlain(path) {
		return path
	}
	return `"` + path + `"`
}
