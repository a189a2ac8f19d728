package server

import (
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// openAPI checks requests and replies against the file, whose schemas are JSON Schema's draft 4.
type openAPI struct {
	root     map[string]any
	compiler *jsonschema.Compiler
}

func readOpenAPI(t *testing.T, text string) openAPI {
	o := openAPI{must[any](t)(jsonschema.UnmarshalJSON(strings.NewReader(text))).(map[string]any), jsonschema.NewCompiler()}
	tighten(o.root)
	o.compiler.DefaultDraft(jsonschema.Draft4)
	if err := o.compiler.AddResource("openapi.json", o.root); err != nil {
		t.Fatal(err)
	}
	return o
}

// tighten forbids what the file only fails to mention. The file itself leaves room for later fields.
func tighten(v any) {
	node, ok := v.(map[string]any)
	if !ok {
		return
	}
	for _, child := range node {
		tighten(child)
	}
	if _, isMap := node["additionalProperties"].(map[string]any); node["type"] == "object" && !isMap {
		node["additionalProperties"] = false
	}
	if _, ok := node["pattern"].(string); ok && node["type"] == nil {
		node["type"] = []any{"number", "string"}
	}
}

// operation is one method of one path.
type operation struct {
	openAPI
	name, pointer string
	fields        map[string]any
}

func (o openAPI) operations() (all []operation) {
	for path, methods := range o.root["paths"].(map[string]any) {
		for method, fields := range methods.(map[string]any) {
			pointer := "openapi.json#/paths/" + url.PathEscape(strings.ReplaceAll(path, "/", "~1")) + "/" + method
			all = append(all, operation{o, strings.ToUpper(method) + " " + path, pointer, fields.(map[string]any)})
		}
	}
	return all
}

// matches takes a request such as "GET /v1/jobs?pageSize=1".
func (o operation) matches(route string) bool {
	return regexp.MustCompile("^" + strings.ReplaceAll(o.name, "{id}", "[^/?]+") + `(\?|$)`).MatchString(route)
}

func (o operation) check(pointer string, body []byte) error {
	schema, err := o.compiler.Compile(o.pointer + pointer)
	value, syntax := jsonschema.UnmarshalJSON(bytes.NewReader(body))
	if err = errors.Join(err, syntax); err != nil {
		return err
	}
	return schema.Validate(value)
}

func (o operation) checkRequest(route, body string) error {
	_, rawQuery, _ := strings.Cut(route, "?")
	query, err := url.ParseQuery(rawQuery)
	parameters, _ := o.fields["parameters"].([]any) // a route may have none
	for i, p := range parameters {
		switch p := p.(map[string]any); p["in"] {
		case "query":
			query.Del(p["name"].(string))
		case "body":
			err, body = errors.Join(err, o.check(fmt.Sprintf("/parameters/%d/schema", i), []byte(body))), ""
		}
	}
	if len(query) > 0 || body != "" {
		return fmt.Errorf("it does not take %v %s", query, body)
	}
	return err
}

// checkReply takes a whole body, or one line of a stream.
func (o operation) checkReply(code int, mediaType string, body []byte) error {
	produces, ok := o.fields["produces"].([]any)
	if !ok {
		produces = o.root["produces"].([]any)
	}
	if !slices.Contains(produces, any(mediaType)) {
		return fmt.Errorf("it does not produce %s", mediaType)
	}
	response := strconv.Itoa(code)
	if o.fields["responses"].(map[string]any)[response] == nil {
		response = "default"
	}
	if mediaType == "text/plain" {
		body = fmt.Appendf(nil, "%q", body)
	}
	return o.check("/responses/"+response+"/schema", body)
}
