package live

import (
	"fmt"
	"math"
	"time"
)

func cost(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1 || size >= 1e12) {
		return fmt.Sprintf("%.5g", x)
	}
	return fmt.Sprintf("%.2f", x)
}

func temperature(x float64) string {
	if x >= 100 && x < 1e9 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%#.3g", x)
}

func percent(share float64) string { return fmt.Sprintf("%3.0f%%", 100*clamp(share)) }

func count(n int64) string {
	switch x := float64(n); {
	case x >= 1e9:
		return fmt.Sprintf("%.1fG", x/1e9)
	case x >= 1e6:
		return fmt.Sprintf("%.1fM", x/1e6)
	case x >= 1e4:
		return fmt.Sprintf("%.0fk", x/1e3)
	}
	return fmt.Sprint(n)
}

func clock(d time.Duration) string {
	switch seconds := int(d.Seconds()); {
	case d >= time.Hour:
		return fmt.Sprintf("%dh%02dm", seconds/3600, seconds/60%60)
	case d >= time.Minute:
		return fmt.Sprintf("%dm%02ds", seconds/60, seconds%60)
	}
	return fmt.Sprintf("%.1fs", d.Seconds())
}
