// Package auth reads the tokens and TLS files of a client or a server.
package auth

import (
	"os"
	"strings"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

// TokenVariable holds tokens, which as a flag every user of the machine could see.
const TokenVariable = "DOCKROUTE_TOKEN"

// Token is one line of a token file.
type Token struct {
	Name, Secret string
	SeesAll      bool
}

// ReadTokens takes them from a file, or else from the environment. Each line
// is TOKEN, NAME TOKEN or NAME TOKEN all. A token without a name has the name "".
func ReadTokens(path string) ([]Token, error) {
	text, set := os.LookupEnv(TokenVariable)
	source := TokenVariable
	if path != "" {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, exit.Usagef("--token-file: %s: %w", path, exit.Cause(err))
		}
		text, set, source = strings.TrimPrefix(string(data), "\ufeff"), true, path
	}
	var tokens []Token
	for i, line := range strings.Split(text, "\n") {
		switch words := strings.Fields(line); {
		case len(words) == 1:
			tokens = append(tokens, Token{Secret: words[0]})
		case len(words) == 2 && words[1] != "all" || len(words) == 3 && words[2] == "all":
			tokens = append(tokens, Token{Name: words[0], Secret: words[1], SeesAll: len(words) == 3})
		case len(words) > 0:
			return nil, exit.Usagef("%s, line %d: a line is TOKEN, NAME TOKEN or NAME TOKEN all", source, i+1)
		}
	}
	// A secret that failed to arrive must not leave a server open.
	if set && len(tokens) == 0 {
		return nil, exit.Usagef("%s holds no token", source)
	}
	return tokens, nil
}
