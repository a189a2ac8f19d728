package client

import "time"

// SetStopWait spares a test the wait for a server that never answers.
func (c *Client) SetStopWait(d time.Duration) { c.stopWait = d }
