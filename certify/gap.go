package certify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"reflect"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A GapReport is the verdict on a gap's certificate.
//
// If it holds, the LP's integrality gap on so many cities is at least the ratio, and no
// metric exceeds the ratio at any listed point. That these are all the vertices is not checked.
type GapReport struct {
	*GapHead
	Holds   bool
	Failure string // the file, the line and the cause
}

// CheckGap reads and checks a gap's certificate, gzipped or not. name is used in errors.
func CheckGap(ctx context.Context, r io.Reader, name string) (*GapReport, error) {
	lines, err := newGapLines(r, name)
	if err != nil {
		return nil, err
	}
	head, err := lines.head()
	if err != nil {
		return nil, err
	}
	ratio, failure := head.Ratio.Rat()
	if failure == nil {
		failure = head.isReached(ratio)
	}
	hasWorst, points := false, 0
	for ; failure == nil; points++ {
		var packing GapPacking
		if err := errors.Join(ctx.Err(), lines.next(reflect.ValueOf(&packing))); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		hasWorst = hasWorst || slices.Equal(packing.Point, head.Worst)
		failure = head.isNotExceeded(ratio, packing)
	}
	switch {
	case errors.Is(failure, ErrLimit):
		return nil, lines.errorAt(failure)
	case failure != nil:
	case points != head.Points:
		failure = fmt.Errorf("it states %d points, and has %d", head.Points, points)
	case !hasWorst:
		failure = errors.New("the worst point is not among the points")
	default:
		return &GapReport{GapHead: head, Holds: true}, nil
	}
	return &GapReport{GapHead: head, Failure: lines.errorAt(failure).Error()}, nil //nolint:nilerr // a rejection is a verdict
}

// isNotExceeded checks that ratio · x dominates a convex combination of {s,t}-tours.
// On any metric the cheapest of them costs at most ratio · c(x), and so does its shortcut.
func (h *GapHead) isNotExceeded(ratio *big.Rat, p GapPacking) error {
	room, err := risingValues(h.Cities, p.Point)
	if err != nil {
		return err
	}
	for k, x := range room {
		room[k] = mul(ratio, x)
	}
	total, common := whole(0), big.NewInt(1)
	for k, tour := range p.Tours {
		weight, err := shortPositive(tour.Weight)
		if err != nil {
			return err
		}
		if !h.isTour(p.Point, tour.Uses) {
			return fmt.Errorf("term %d is no {s,t}-tour", k+1)
		}
		for e, digit := range []byte(tour.Uses) {
			for range digit - '0' {
				room[e].Sub(room[e], weight)
			}
		}
		total.Add(total, weight)
		raiseToMultiple(common, weight.Denom())
		if common.BitLen() > maxGapBits {
			return errLongNumber
		}
	}
	if total.Cmp(whole(1)) != 0 {
		return errors.New("the tours' weights do not sum to 1")
	}
	if k := slices.IndexFunc(room, func(left *big.Rat) bool { return left.Sign() < 0 }); k >= 0 {
		return fmt.Errorf("the tours use edge %d-%d more than the ratio times x", p.Point[k].U, p.Point[k].V)
	}
	return nil
}

// isTour reports whether the used edges connect all cities, and are odd just at a path's ends.
func (h *GapHead) isTour(point []EdgeValue, uses string) bool {
	if len(uses) != len(point) {
		return false
	}
	parts, odd := newComponents(h.Cities), h.ends()
	for k, e := range point {
		switch uses[k] {
		case '0':
		case '1':
			odd ^= 1<<e.U | 1<<e.V
			parts.join(e.edge())
		case '2':
			parts.join(e.edge())
		default:
			return false
		}
	}
	return parts.count == 1 && odd == 0
}

// ends returns a bit for each end of a path.
func (h *GapHead) ends() uint {
	if h.Circuit {
		return 0
	}
	return 1 | 1<<(h.Cities-1)
}

// risingValues returns those of a point, whose edges must be pairs of cities, in rising order.
func risingValues(cities int, point []EdgeValue) (x []*big.Rat, err error) {
	for k, e := range point {
		isRising := k == 0 || point[k-1].U < e.U || point[k-1].U == e.U && point[k-1].V < e.V
		if e.U < 0 || e.U >= e.V || e.V >= tsp.City(cities) || !isRising {
			return nil, fmt.Errorf("edge %d of the point is no pair of cities, or is out of order", k+1)
		}
		value, err := shortPositive(e.Value)
		if err != nil {
			return nil, err
		}
		x = append(x, value)
	}
	return x, nil
}

const maxGapBits = 256

var errLongNumber = fmt.Errorf("%w: a number, or a common denominator, is over %d bits", ErrLimit, maxGapBits)

func shortPositive(n Number) (*big.Rat, error) {
	r, err := n.Rat()
	switch {
	case err != nil:
		return nil, err
	case r.Sign() <= 0:
		return nil, fmt.Errorf("%.40s is not positive", n)
	case max(r.Num().BitLen(), r.Denom().BitLen()) > maxGapBits:
		return nil, errLongNumber
	}
	return r, nil
}
