package main

import (
	"crypto/tls"
	"crypto/x509"
	"os"
	"strings"

	"github.com/dockroute/dockroute/server"
)

// tokenVariable holds tokens, which as a flag every user of the machine could see.
const tokenVariable = "DOCKROUTE_TOKEN"

// readTokens takes them from a file, or else from the environment. Each line
// is TOKEN, NAME TOKEN or NAME TOKEN all. A token without a name has the name "".
func readTokens(path string) ([]server.NamedToken, error) {
	text, set := os.LookupEnv(tokenVariable)
	source := tokenVariable
	if path != "" {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, usagef("--token-file: %s: %w", path, cause(err))
		}
		text, set, source = strings.TrimPrefix(string(data), "\ufeff"), true, path
	}
	var tokens []server.NamedToken
	for i, line := range strings.Split(text, "\n") {
		switch words := strings.Fields(line); {
		case len(words) == 1:
			tokens = append(tokens, server.NamedToken{Token: words[0]})
		case len(words) == 2 && words[1] != "all" || len(words) == 3 && words[2] == "all":
			tokens = append(tokens, server.NamedToken{Name: words[0], Token: words[1], SeesAll: len(words) == 3})
		case len(words) > 0:
			return nil, usagef("%s, line %d: a line is TOKEN, NAME TOKEN or NAME TOKEN all", source, i+1)
		}
	}
	// A secret that failed to arrive must not leave a server open.
	if set && len(tokens) == 0 {
		return nil, usagef("%s holds no token", source)
	}
	return tokens, nil
}

// tlsFiles are the PEM files of either end: its own certificate, and the authority of the other's.
type tlsFiles struct{ certificate, key, authority string }

func (f tlsFiles) load(authorityFlag string) (config *tls.Config, authorities *x509.CertPool, err error) {
	config = &tls.Config{MinVersion: tls.VersionTLS12}
	if (f.certificate == "") != (f.key == "") {
		return nil, nil, usagef("--tls-cert and --tls-key go together")
	}
	if f.certificate != "" {
		pair, err := tls.LoadX509KeyPair(f.certificate, f.key)
		if err != nil {
			return nil, nil, usagef("--tls-cert and --tls-key: %w", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if f.authority != "" {
		data, err := os.ReadFile(f.authority)
		if err != nil {
			return nil, nil, usagef("%s: %s: %w", authorityFlag, f.authority, cause(err))
		}
		if authorities = x509.NewCertPool(); !authorities.AppendCertsFromPEM(data) {
			return nil, nil, usagef("%s: %s holds no PEM certificate", authorityFlag, f.authority)
		}
	}
	return config, authorities, nil
}
