package narrowcut_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/tsp"
)

func hexagon() *tsp.Instance {
	costs, err := tsp.FromIntegers(6, func(u, v tsp.City) int64 { return int64(min(u-v, 6-u+v)) })
	if err != nil {
		log.Fatal(err)
	}
	in := tsp.NewInstance("hexagon", costs)
	in.To = 3
	return in
}

func ExampleProve() {
	result, err := narrowcut.Prove(context.Background(), hexagon(), narrowcut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	report := result.Report
	fmt.Println("LP", report.Value.RatString(), "path", report.Path.Cost.RatString(), "holds", report.Outcome == certify.Holds)
	// Output: LP 6 path 7 holds true
}

func ExampleCheck() {
	ctx := context.Background()
	result, _ := narrowcut.Prove(ctx, hexagon(), narrowcut.Options{LPOnly: true})
	var file bytes.Buffer
	_ = certify.Write(&file, result.Certificate)

	cert, _ := certify.Read(&file, "hexagon.json", 6)
	cert.Statement.Value = "7" // a forger's better bound
	report, _ := narrowcut.Check(ctx, hexagon(), cert)
	fmt.Println(report.Outcome == certify.Holds, report.Claims[0].Detail)
	// Output: false c(x) is not the stated value
}
