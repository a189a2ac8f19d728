//go:build !unix

package live

func inForeground(int) bool { return true }
