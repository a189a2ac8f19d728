package joint

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"testing"
)

// An assignment or a call before the semicolon of an if, for or switch is easily overlooked, and the engine is full of both.
func TestHeadersOnlyDeclare(t *testing.T) {
	own, _ := filepath.Glob(filepath.Join("*", "*.go"))
	timetable, _ := filepath.Glob(filepath.Join("..", "timetable", "*.go"))
	if len(own) == 0 || len(timetable) == 0 {
		t.Fatal("the sources were not found")
	}
	files := token.NewFileSet()
	for _, path := range slices.Concat(own, timetable) {
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			var header ast.Stmt
			switch s := node.(type) {
			case *ast.IfStmt:
				header = s.Init
			case *ast.ForStmt:
				header = s.Init
			case *ast.SwitchStmt:
				header = s.Init
			}
			if assign, ok := header.(*ast.AssignStmt); header != nil && (!ok || assign.Tok != token.DEFINE) {
				t.Errorf("%v: give this statement a line of its own", files.Position(header.Pos()))
			}
		}
	}
}
