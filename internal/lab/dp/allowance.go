package dp

import "errors"

// An Allowance is an amount of work, the same on every machine. A step is about one sum of rationals. Nil has no limit.
type Allowance struct{ Steps int }

// ErrSpent says that an Allowance was too small.
var ErrSpent = errors.New("it needs more than its fixed amount of work")

func (a *Allowance) spend(steps int) error {
	if a == nil {
		return nil
	}
	a.Steps -= steps
	if a.Steps < 0 {
		return ErrSpent
	}
	return nil
}
