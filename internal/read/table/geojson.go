package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/literal"
	"github.com/narrowcut/narrowcut/internal/read/source"
)

func isGeoJSON(v *literal.Value) bool {
	return slices.Contains([]string{"FeatureCollection", "Feature", "GeometryCollection", "MultiPoint"}, v.TextOf("type"))
}

// readGeoJSON makes a row of each point. RFC 7946 puts the longitude first.
func (t *table) readGeoJSON(document *literal.Value) error {
	rows := []row{{[]string{"name", "longitude", "latitude"}, document.Line}}
	system := document.Get("crs").Get("properties").TextOf("name")
	if system != "" && !strings.HasSuffix(system, "CRS84") && !strings.HasSuffix(system, "4326") {
		t.Note("the coordinate system is %s, so the points are taken to be in a plane", source.Quote(system))
		rows[0].cells = []string{"name", "x", "y"}
	}
	others := 0
	var visit func(v *literal.Value, name string)
	visit = func(v *literal.Value, name string) {
		var positions []literal.Value
		switch coordinates := v.Get("coordinates"); {
		case v.Get("features") != nil || v.Get("geometries") != nil:
			for _, member := range cmp.Or(v.Get("features"), v.Get("geometries")).Items {
				visit(&member, name)
			}
		case v.Get("geometry") != nil:
			visit(v.Get("geometry"), featureName(v))
		case coordinates != nil && v.TextOf("type") == "Point":
			positions = []literal.Value{*coordinates}
		case coordinates != nil && v.TextOf("type") == "MultiPoint":
			positions = coordinates.Items
		default:
			others++
		}
		for _, position := range gridOf(&literal.Value{Items: positions}, false) {
			rows = append(rows, row{[]string{name, cmp.Or(position.cell(0), "null"), position.cell(1)}, position.line})
		}
	}
	visit(document, "")
	if len(rows) == 1 {
		return t.ErrorAt(document.Line, "the GeoJSON has no points")
	}
	if others > 0 {
		t.Note("%d features are no points, and are passed over", others)
	}
	return t.addAll(rows)
}

func featureName(feature *literal.Value) string {
	properties := feature.Get("properties")
	return cmp.Or(properties.TextOf("name"), properties.TextOf("Name"), properties.TextOf("NAME"), properties.TextOf("title"), properties.TextOf("id"), feature.TextOf("id"))
}
