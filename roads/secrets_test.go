package roads

import (
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/internal/routertest"
)

type failing func(*http.Request) error

func (f failing) RoundTrip(r *http.Request) (*http.Response, error) { return nil, f(r) }

func TestNoErrorRepeatsTheKey(t *testing.T) {
	const key = "Zq7x/Wv9+Jk&<é Yh3pXw8Gd"
	pieces := []string{"zq7", "wv9", "jk", "yh3", "xw8", "wne3", "%5a"} // the last two begin its base64 and its escapes
	addresses := []string{
		"http://127.0.0.1/?format=json&key=" + url.QueryEscape(key), "http://127.0.0.1?" + url.QueryEscape(key), "http://127.0.0.1/v1/" + url.PathEscape(key) + "/",
		"http://" + url.UserPassword("me", key).String() + "@127.0.0.1", "http://" + url.User(key).String() + "@127.0.0.1",
	}
	inJSON := func(text string) string {
		quoted, _ := json.Marshal(text)
		return strings.NewReplacer("/", `\/`, "é", `\u00e9`).Replace(string(quoted))
	}
	spellings := []string{
		key, strings.ToUpper(key), url.QueryEscape(key), strings.ToLower(url.PathEscape(key)), url.QueryEscape(url.QueryEscape(key)),
		"%" + strings.ReplaceAll(fmt.Sprintf("% X", key), " ", "%"), html.EscapeString(key), inJSON(key), key[:9] + "...",
		strings.Repeat(".", 46) + key, // where a quotation ends
	}
	says := func(format string, quote func(string) string) func(string) http.RoundTripper {
		return func(text string) http.RoundTripper {
			return handled(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintf(w, format, quote(text)) })
		}
	}
	for _, c := range []struct {
		kind  string
		reply func(string) http.RoundTripper
	}{
		{"OSRM", says("%s", strings.Clone)},
		{"OSRM", says(`{"code": %s}`, inJSON)},
		{"OSRM", says(`{"code": "Denied", "message": %s}`, inJSON)},
		{"OSRM", says(`{"code": "TooBig", "message": %s}`, inJSON)},
		{"VALHALLA", says(`{"error_code": 100, "error": %s}`, inJSON)},
		{"VALHALLA", says(`{"error_code": 150, "error": %s}`, inJSON)},
		{"VALHALLA", func(text string) http.RoundTripper {
			return failing(func(*http.Request) error { return fmt.Errorf("malformed HTTP response %q", text) })
		}},
	} {
		for _, address := range addresses {
			for _, spelling := range spellings {
				r := connect(t, c.kind, address, Config{Attempts: 1, Client: &http.Client{Transport: c.reply("denied: " + spelling)}})
				_, _, err := r.Fill(t.Context(), routertest.Day(1), nil)
				if !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), "denied: ") {
					t.Fatalf("%s: the reply is not quoted in %v", address, err)
				}
				for _, piece := range pieces {
					if strings.Contains(strings.ToLower(err.Error()), piece) {
						t.Fatalf("%s: %q is in %v", address, piece, err)
					}
				}
			}
		}
	}
}

func TestOnlyTheSecretsAreHidden(t *testing.T) {
	for _, c := range []struct{ address, reply, want string }{
		{"http://127.0.0.1", "no /route%20here", "no /route%20here"},
		{"http://127.0.0.1?key=abc", "bad key abc in ?key%3Dabc, abcd", "bad key *** in ?key=***, abcd"},
		{"http://me:open-sesame@127.0.0.1", "some message for Basic bWU6b3Blbi1zZXNhbWU=", "some message for Basic ***"},
		{"http://127.0.0.1?c2VjcmV0cw==", "who is c2VjcmV0cw?", "who is ***?"},
	} {
		base, err := url.Parse(c.address)
		check(t, err)
		if got := secretsOf(base).hide(c.reply); got != c.want {
			t.Errorf("%s: got %q, want %q", c.address, got, c.want)
		}
	}
}

func TestAKeyInThePathIsSentAsItWasGiven(t *testing.T) {
	var asked string
	r := connect(t, "VALHALLA", "http://127.0.0.1/a%2Fb/", Config{Client: &http.Client{Transport: handled(func(_ http.ResponseWriter, r *http.Request) {
		asked = r.URL.EscapedPath()
	})}})
	if _, _, err := r.Fill(t.Context(), routertest.Day(1), nil); err == nil || asked != "/a%2Fb/sources_to_targets" {
		t.Errorf("asked at %s, and got %v", asked, err)
	}
}
