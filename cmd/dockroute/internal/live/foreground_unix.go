//go:build unix

package live

import "golang.org/x/sys/unix"

// inForeground is false for a background job, which would draw over the shell's prompt.
func inForeground(fd int) bool {
	owner, err := unix.IoctlGetInt(fd, unix.TIOCGPGRP)
	if err != nil {
		return true // not the controlling terminal, so no job control
	}
	group, err := unix.Getpgid(0)
	return err != nil || owner == group
}
