// Package format turns files into messages, and messages into files.
//
// It reads days as JSON, Solomon and VRPLIB files, and plans as JSON and CVRPLIB
// solutions. A file's form and encoding are found from its content, never its name.
package format

// MaxFileSize is the size in bytes of the largest file that is read.
const MaxFileSize = 256 << 20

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
	// LP is a day as a mixed-integer program, in CPLEX's LP format.
	LP Format = "lp"
)

// ResultFormats lists the forms of WriteResult.
func ResultFormats() []Format { return []Format{Text, JSON, Sol} }

// InstanceFormats lists the forms of WriteInstance.
func InstanceFormats() []Format { return []Format{JSON, LP} }
