package report

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `$\_$`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'λ': `$\lambda$`, 'γ': `$\gamma$`, '·': `$\cdot$`, '×': `$\times$`, '≈': `$\approx$`, '…': `\dots{}`, '−': "$-$",
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	'ı': `\i{}`, 'đ': "d", 'Đ': "D", '–': "--", '—': "---", '’': "'", '‘': "`",
}

// latexAccents are the combining marks that TeX's default fonts can set.
var latexAccents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030a': `\r`, '\u030b': `\H`, '\u030c': `\v`, '\u0327': `\c`,
}

// latex makes text that pdflatex sets, with no package, and does not obey. A
// mark that its fonts lack is left out, and such a letter becomes a question mark.
func latex(text string) string {
	var letters []string
	for _, r := range norm.NFD.String(text) {
		last := len(letters) - 1
		switch {
		case latexAccents[r] != "" && last >= 0 && len(letters[last]) == 1:
			letters[last] = latexAccents[r] + "{" + letters[last] + "}"
		case unicode.IsMark(r):
		case latexSymbols[r] != "":
			letters = append(letters, latexSymbols[r])
		case unicode.IsSpace(r) || unicode.IsControl(r):
			letters = append(letters, " ")
		case r <= unicode.MaxASCII:
			letters = append(letters, string(r))
		default:
			letters = append(letters, "?")
		}
	}
	return strings.Join(letters, "")
}
