package acsl

// The annotated declaration gives only names: its types are not known without its includes, and the
// program has them.

// headsOf returns each name in a declaration that is followed by what may be its parameters.
func headsOf(tokens []token) (heads []head) {
	for i := 0; i+2 < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.text == "=" || t.text == "typedef":
			return nil
		case !t.isName() || tokens[i+1].text != "(" || tokens[i+2].text == "*" || among(t.text, basicWords):
		default:
			end := closer(tokens, i+1)
			if !among(t.text, decorations) {
				heads = append(heads, head{t.text, parameterNames(tokens[i+2 : end])})
			}
			i = end
		}
	}
	return heads
}

// closer returns the index of the bracket that closes the one at i, or else the length.
func closer(tokens []token, i int) int {
	for depth := 0; i < len(tokens); i++ {
		if among(tokens[i].text, "( [ {") {
			depth++
		} else if among(tokens[i].text, ") ] }") {
			depth--
		}
		if depth == 0 {
			break
		}
	}
	return i
}

func parameterNames(tokens []token) (names []string) {
	for start, i := 0, 0; start < len(tokens); i++ {
		if i < len(tokens) && tokens[i].text != "," {
			i = closer(tokens, i)
			continue
		}
		if one := tokens[start:min(i, len(tokens))]; len(one) != 1 || !among(one[0].text, "void ...") {
			names = append(names, parameterName(one))
		}
		start = i + 1
	}
	return names
}

// parameterName returns the last word that follows the type, outside brackets and inner parameter lists.
func parameterName(tokens []token) (name string) {
	typed := false
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.text == "[" || t.text == "(" && (i+1 == len(tokens) || tokens[i+1].text != "*"):
			i = closer(tokens, i)
		case among(t.text, tagWords):
			i, typed = i+1, true
		case !t.isName() || among(t.text, qualifiers+" "+decorations):
		case !typed || among(t.text, basicWords):
			typed, name = true, ""
		default:
			name = t.text
		}
	}
	return name
}
