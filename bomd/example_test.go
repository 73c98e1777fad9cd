package bomd_test

import (
	"context"
	"fmt"

	"github.com/narrowcut/narrowcut/bomd"
	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func ExampleRun() {
	ctx := context.Background()
	costs, _ := tsp.FromIntegers(6, func(u, v tsp.City) int64 { return int64(min(u-v, 6-u+v)) })
	in := &tsp.Instance{Costs: costs, From: 0, To: 3} // opposite corners of a hexagon

	lp, _ := subtour.Solve(ctx, in, subtour.Options{})
	chain, _ := cutchain.Find(ctx, lp.Point, in.From, in.To)
	result, _ := bomd.Run(ctx, in, lp.Point, chain)
	fmt.Println("LP", lp.Value, "path", in.RouteCost(result.Path).RatString())
	// Output: LP 6 path 7
}
