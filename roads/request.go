package roads

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"
)

// maxAnswerBytes is far above any tile or route.
const maxAnswerBytes = 32 << 20

// requester makes a router's HTTP requests: a few at a time, each within a time and a number of attempts.
type requester struct {
	name     string
	base     *url.URL
	secrets  secrets
	client   *http.Client
	slots    chan struct{}
	timeout  time.Duration
	attempts int
	// pause comes before the second attempt, and grows.
	pause time.Duration
	// quietUntil holds back every request, once the router has asked any to wait.
	quietUntil atomic.Pointer[time.Time]
	// answered counts the attempts that met no passing failure.
	answered atomic.Uint64
}

func newClient(connections int) *http.Client {
	return &http.Client{
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, DialContext: (&net.Dialer{Timeout: 10 * time.Second}).DialContext,
			MaxIdleConnsPerHost: connections, IdleConnTimeout: 4 * time.Second, // OSRM hangs up after five
		},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// ask decodes the answer to a GET or, with a body, a POST. Both routers give their
// refusals in JSON with status 400, so those are decoded too.
func (r *requester) ask(ctx context.Context, path, query string, body, answer any) error {
	address := strings.TrimSuffix((&url.URL{Scheme: r.base.Scheme, User: r.base.User, Host: r.base.Host, Path: r.base.Path, RawPath: r.base.RawPath}).String(), "/") + path
	if query = strings.Trim(query+"&"+r.base.RawQuery, "&"); query != "" {
		address += "?" + query
	}
	var sent []byte
	if body != nil {
		sent, _ = json.Marshal(body) // of finite numbers and strings
	}
	select {
	case r.slots <- struct{}{}: // held through the pauses, which spares a router that is busy
		defer func() { <-r.slots }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return r.retry(ctx, func() error { return r.try(ctx, address, sent, answer) })
}

func (r *requester) try(ctx context.Context, address string, body []byte, answer any) error {
	ctx, cancel := context.WithTimeout(ctx, r.timeout)
	defer cancel()
	method := http.MethodGet
	if body != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
	if err != nil {
		return withoutAddress(err)
	}
	request.Header.Set("User-Agent", "dockroute")
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	broken := func(what string, err error) error {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			return passing{error: fmt.Errorf("it gave no answer within %v", r.timeout)}
		}
		return passing{error: fmt.Errorf("%s: %.200s", what, r.secrets.hide(withoutAddress(err).Error()))} // not wrapped, as a time-out here is not the caller's
	}
	response, err := r.client.Do(request)
	if err != nil {
		return broken("it cannot be reached", err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(io.LimitReader(response.Body, maxAnswerBytes+1))
	if err != nil {
		return broken("its answer broke off", err)
	}
	return r.decode(response, data, answer)
}

func (r *requester) decode(response *http.Response, data []byte, answer any) error {
	code := response.StatusCode
	status := fmt.Sprintf("it answered %d %s", code, http.StatusText(code))
	switch {
	case code >= 500 || code == http.StatusTooManyRequests || code == http.StatusRequestTimeout:
		return passing{errors.New(status), code == http.StatusTooManyRequests, retryAfter(response.Header)}
	case code == http.StatusRequestURITooLong || code == http.StatusRequestEntityTooLarge:
		return fmt.Errorf("%w: %s", errTooLarge, status)
	case code == http.StatusUnauthorized || code == http.StatusForbidden:
		return fmt.Errorf("%s; check the password or key in its URL", status)
	case code != http.StatusOK && code != http.StatusBadRequest:
		return fmt.Errorf("%s; %w", status, r.stranger())
	case len(data) > maxAnswerBytes:
		return fmt.Errorf("its answer is longer than %d MiB", maxAnswerBytes>>20)
	case json.Unmarshal(data, answer) != nil:
		return fmt.Errorf("%s with %.60q, which is not the JSON that was expected; %w", status, r.secrets.hide(string(data)), r.stranger())
	}
	return nil
}

// stranger is the advice for an answer that the router would not give.
func (r *requester) stranger() error {
	return fmt.Errorf("check that the URL is the root of %s's service", r.name)
}

// withoutAddress drops the URL, with its thousands of characters, and the hosts and ports.
func withoutAddress(err error) error {
	if _, isName := errors.AsType[*net.DNSError](err); isName {
		return errors.New("its host's name is not known")
	}
	if e, ok := errors.AsType[*net.OpError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*url.Error](err); ok {
		return e.Err
	}
	return err
}
