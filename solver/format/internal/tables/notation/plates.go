package notation

import "regexp"

var plate = regexp.MustCompile(`^(?:[A-Z]{2}\d\d ?[A-Z]{3}|\p{Lu}{1,3}[- ][A-Z]{1,2}[- ]?\d{2,4}[EH]?|[A-Z]{2}[- ]?\d{3}[- ]?[A-Z]{2})$`)

// IsPlate is true of a British, German, French or Italian registration.
func IsPlate(text string) bool { return plate.MatchString(text) }
