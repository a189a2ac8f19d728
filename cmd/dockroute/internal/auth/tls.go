package auth

import (
	"crypto/tls"
	"crypto/x509"
	"os"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

// TLSFiles are the PEM files of either end: its own certificate, and the authority of the other's.
type TLSFiles struct{ Certificate, Key, Authority string }

// Given reports whether any file is named.
func (f TLSFiles) Given() bool { return f != TLSFiles{} }

// ForClient trusts the authority, if there is one, in place of the system's.
func (f TLSFiles) ForClient() (*tls.Config, error) {
	config, authorities, err := f.load("--tls-ca")
	if err != nil {
		return nil, err
	}
	config.RootCAs = authorities
	return config, nil
}

// ForServer asks clients for a certificate if there is an authority.
func (f TLSFiles) ForServer() (*tls.Config, error) {
	config, authorities, err := f.load("--tls-client-ca")
	if err != nil {
		return nil, err
	}
	if f.Certificate == "" {
		return nil, exit.Usagef("--tls-client-ca needs --tls-cert and --tls-key")
	}
	if authorities != nil {
		config.ClientCAs, config.ClientAuth = authorities, tls.RequireAndVerifyClientCert
	}
	return config, nil
}

func (f TLSFiles) load(authorityFlag string) (config *tls.Config, authorities *x509.CertPool, err error) {
	config = &tls.Config{MinVersion: tls.VersionTLS12}
	if (f.Certificate == "") != (f.Key == "") {
		return nil, nil, exit.Usagef("--tls-cert and --tls-key go together")
	}
	if f.Certificate != "" {
		pair, err := tls.LoadX509KeyPair(f.Certificate, f.Key)
		if err != nil {
			return nil, nil, exit.Usagef("--tls-cert and --tls-key: %w", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if f.Authority != "" {
		data, err := os.ReadFile(f.Authority)
		if err != nil {
			return nil, nil, exit.Usagef("%s: %s: %w", authorityFlag, f.Authority, exit.Cause(err))
		}
		if authorities = x509.NewCertPool(); !authorities.AppendCertsFromPEM(data) {
			return nil, nil, exit.Usagef("%s: %s holds no PEM certificate", authorityFlag, f.Authority)
		}
	}
	return config, authorities, nil
}
