package main

import (
	"crypto/tls"
	"crypto/x509"
	"os"
	"strings"
)

// tokenVariable holds tokens, which as a flag every user of the machine could see.
const tokenVariable = "DOCKROUTE_TOKEN"

// readTokens takes them from a file, one a line, or else from the environment.
func readTokens(path string) ([]string, error) {
	text, set := os.LookupEnv(tokenVariable)
	source := tokenVariable
	if path != "" {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, usagef("--token-file: %s: %w", path, cause(err))
		}
		text, set, source = strings.TrimPrefix(string(data), "\ufeff"), true, path
	}
	var tokens []string
	for line := range strings.Lines(text) {
		if token := strings.TrimSpace(line); token != "" {
			tokens = append(tokens, token)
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
