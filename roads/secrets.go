package roads

import (
	"encoding/base64"
	"encoding/json"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

const (
	// telltale is the length from which a piece of a secret is hidden wherever it stands, as a reply may cut one short.
	// A secret that is shorter is hidden where it is a whole word.
	telltale = 6
	// maxQuoted is far more of a reply than any error quotes.
	maxQuoted = 4 << 10
)

// secrets are the parts of a router's URL that may be a key, each as fold gives it.
type secrets [][]rune

func secretsOf(base *url.URL) (all secrets) {
	parts := strings.Split(base.EscapedPath(), "/")
	for pair := range strings.SplitSeq(base.RawQuery, "&") {
		if _, value, _ := strings.Cut(pair, "="); strings.Trim(value, "=") != "" {
			pair = value
		}
		parts = append(parts, pair)
	}
	if base.User != nil {
		name := base.User.Username()
		password, _ := base.User.Password()
		parts = append(parts, name, password, base64.StdEncoding.EncodeToString([]byte(name+":"+password)))
	}
	for _, part := range parts {
		if part != "" {
			all = append(all, fold(unescape(part)))
		}
	}
	return all
}

// hide gives the start of a reply with "***" for each secret, however the reply has escaped it.
func (s secrets) hide(reply string) string {
	reply = reply[:min(len(reply), maxQuoted)]
	if s == nil {
		return reply
	}
	reply = unescape(reply)
	text := fold(reply)
	inWord := func(i int) bool {
		return i >= 0 && i < len(text) && (unicode.IsLetter(text[i]) || unicode.IsDigit(text[i]))
	}
	hidden := make([]bool, len(text))
	for _, secret := range s {
		length := min(len(secret), telltale)
		for at := 0; at+length <= len(text); at++ {
			if length < telltale && (inWord(at-1) || inWord(at+length)) || !contains(secret, text[at:at+length]) {
				continue
			}
			for i := range length {
				hidden[at+i] = true
			}
		}
	}
	var shown strings.Builder
	for i, r := range []rune(reply) {
		if !hidden[i] {
			shown.WriteRune(r)
		} else if i == 0 || !hidden[i-1] {
			shown.WriteString("***")
		}
	}
	return shown.String()
}

func contains(secret, piece []rune) bool {
	for ; len(secret) >= len(piece); secret = secret[1:] {
		if slices.Equal(secret[:len(piece)], piece) {
			return true
		}
	}
	return false
}

var (
	percentEscape = regexp.MustCompile(`%[[:xdigit:]]{2}`)
	jsonEscapes   = regexp.MustCompile(`(\\u[[:xdigit:]]{4}|\\["/\\])+`)
)

// unescape undoes the escapes of URLs, JSON and HTML, of which a reply may have one within another.
func unescape(text string) string {
	for before := ""; text != before; {
		before = text
		text = percentEscape.ReplaceAllStringFunc(text, func(escape string) string {
			plain, _ := url.PathUnescape(escape) // the pattern admits none that is wrong
			return plain
		})
		text = jsonEscapes.ReplaceAllStringFunc(text, func(escapes string) (plain string) {
			_ = json.Unmarshal([]byte(`"`+escapes+`"`), &plain) // likewise
			return plain
		})
		text = html.UnescapeString(text)
	}
	return text
}

// fold makes alike what a reply may change in a secret, and keeps each character in its place.
func fold(text string) []rune {
	return []rune(strings.ToLower(strings.ReplaceAll(text, "+", " ")))
}
