package serve

import (
	"cmp"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/auth"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server"
)

// noHTTP is the HTTP address that turns HTTP off.
const noHTTP = "off"

// Settings are the flags of "dockroute serve".
type Settings struct {
	Listen, HTTP string
	// HTTPGiven is whether the user chose HTTP. If not, another port will do.
	HTTPGiven  bool
	TokenFile  string
	TLS        auth.TLSFiles
	MessageMiB int
	MemoryMiB  int
	LogLevel   slog.Level
	Router     router.Settings
	// Config holds the settings that the server takes as they are.
	Config server.Config
}

// complete fills in what the flags name rather than hold.
func (s *Settings) complete() (err error) {
	c := &s.Config
	c.MaxMessageBytes = min(s.MessageMiB, 1024) << 20
	c.MaxMemoryBytes = cmp.Or(int64(s.MemoryMiB)<<20, memory.Available())
	if s.Router.Cache == "" { // the cache is then in memory, beside what calls and jobs may hold
		s.Router.CacheMiB = cmp.Or(s.Router.CacheMiB, int(min(max(c.MaxMemoryBytes>>20/16, 1), 128)))
	}
	if c.Router, err = s.Router.Open(); err != nil {
		return err
	}
	tokens, err := auth.ReadTokens(s.TokenFile)
	if err != nil {
		return err
	}
	for _, t := range tokens {
		if t.Name == "" {
			c.Tokens = append(c.Tokens, t.Secret)
		} else {
			c.NamedTokens = append(c.NamedTokens, server.NamedToken{Name: t.Name, Token: t.Secret, SeesAll: t.SeesAll})
		}
	}
	if s.TLS.Given() {
		if c.TLS, err = s.TLS.ForServer(); err != nil {
			return err
		}
	}
	// Servers that share a NATS may be started alike, and keep nothing of their own.
	if c.Jobs.NATSURL != "" {
		c.Jobs.DataDir = ""
	} else if c.Jobs.DataDir == "" {
		if c.Jobs.DataDir, err = stateFolder(); err != nil {
			return exit.Usagef("there is no state folder to keep jobs in (%w); give --data", err)
		}
	}
	return nil
}

func stateFolder() (string, error) {
	folder, err := os.Getenv("XDG_STATE_HOME"), error(nil)
	switch {
	case filepath.IsAbs(folder):
	case runtime.GOOS == "windows" || runtime.GOOS == "darwin":
		folder, err = os.UserConfigDir()
	default:
		folder, err = os.UserHomeDir()
		folder = filepath.Join(folder, ".local", "state")
	}
	return filepath.Join(folder, "dockroute"), err
}
