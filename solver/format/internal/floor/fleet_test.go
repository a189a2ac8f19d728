package floor_test

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestSheetsShowFleetsAndStops(t *testing.T) {
	day, e := formattest.FleetDay(t)
	formattest.WantText(t, strings.ReplaceAll(formattest.Written(t, format.CSV, day, e), "\r", ""), `
routing,960,"includes 600.00 for the trucks' time, of which 200.00 is for overtime"
drops,0
lateness,40
total,1000
`, `
out,outbound,,3,rigid,8,,10:00,18,,rigid 1,2
`, `quantity,kg,truck,trip,part load,cut from,pickup,breaks
1,out,1,1,b,,mill,in,5,0,rigid 1,1,,,,07:00 to 07:30
2,out,1,2,a,,mill,in,4,200,van 1,1,visit 1 of 2,12,,
2,out,2,1,c,,mill,in,1,0,van 1,1,,,,
3,out,1,1,a,,mill,in,8,400,rigid 1,2,visit 2 of 2,12,,11:40 to 12:10
3,out,,1,a,,,,,,rigid 1,2,visit 2 of 2,,3,
`, `arrive,wait,leave,earliest,latest,truck,trip,pickup,late,late cost,note
1,out,rigid,,dock,,,,06:00,,,rigid 1,1,,,,
1,out,rigid,1,b,5,07:00,01:00,08:10,08:00,08:40,rigid 1,1,,,,window 2 of 2
1,out,rigid,,break,,07:00,,07:30,,,rigid 1,1,,,,"break at b, before service"
1,out,rigid,,dock,,09:10,,,,,rigid 1,1,,,,
3,out,rigid,,dock,,,,10:00,,,rigid 1,2,,,,this stay at the dock counts as a break
3,out,rigid,1,a,8,11:00,,11:10,,,rigid 1,2,3,,,"part load: 8 of 12, visit 2 of 2"
3,out,rigid,,break,,11:40,,12:10,,,rigid 1,2,,,,break on the road
3,out,rigid,,dock,,12:40,,,,,rigid 1,2,,,,
2,out,van,,dock,,,,06:00,,,van 1,1,,,,
2,out,van,1,c,1,07:00,,07:00,00:00,06:40,van 1,1,,00:20,40,
2,out,van,2,a,4,08:00,,08:10,,,van 1,1,,,,"part load: 4 of 12, visit 1 of 2; the route ends here"

`, `
rigid 1,rigid,2,"1, 3",06:00,12:40,06:40,3,240,840,600,200
`)
}
