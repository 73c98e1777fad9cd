package simplex

import "fmt"

func (s Status) String() string { return name("Status", int(s), "optimal", "infeasible", "unbounded") }

func (s State) String() string { return name("State", int(s), "at-lower", "at-upper", "basic") }

func name(kind string, value int, names ...string) string {
	if value < 0 || value >= len(names) {
		return fmt.Sprintf("%s(%d)", kind, value)
	}
	return names[value]
}
