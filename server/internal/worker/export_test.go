package worker

var ErrReplaced = errReplaced
