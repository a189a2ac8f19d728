// Package format turns files into messages, and messages into files.
//
// It reads days as JSON, CSV tables, .xlsx workbooks, Solomon and VRPLIB files, and plans
// as JSON, its own sheets and CVRPLIB solutions. A file's form and encoding are found from its content.
package format

import "github.com/dockroute/dockroute/solver/format/internal/decode"

// MaxFileSize is the size in bytes of the largest file that is read: 256 MiB.
const MaxFileSize = decode.MaxSize

// File is a file's name, which may be empty, and its content.
type File struct {
	Name string
	Data []byte
}

// Format is a form of output.
type Format string

const (
	// Text is a dock plan for people. Its wording and layout may change.
	Text Format = "text"
	// JSON is the message as indented protobuf JSON.
	JSON Format = "json"
	// Sol is CVRPLIB's solution form, which holds only routes and a cost.
	Sol Format = "sol"
	// CSV and XLSX are tables: those of a day, or the sheets that take a plan onto the
	// floor. InstanceTables and ResultTables write CSV as one file a table.
	CSV  Format = "csv"
	XLSX Format = "xlsx"
	// HTML is the pages to print and hand out, in one file: for each driver, door and supplier's truck.
	HTML Format = "html"
	// SVG is a picture of the dock beside the map of its routes.
	SVG Format = "svg"
	// GeoJSON is the routes and stops of a day that has lat and lng.
	GeoJSON Format = "geojson"
	// LP is a day as a mixed-integer program, in CPLEX's LP format.
	LP Format = "lp"
)

// ResultFormats lists the forms of WriteResult.
func ResultFormats() []Format { return []Format{Text, JSON, CSV, XLSX, SVG, GeoJSON, Sol, HTML} }

// InstanceFormats lists the forms of WriteInstance.
func InstanceFormats() []Format { return []Format{JSON, XLSX, LP} }
