"""From a record and its neighbours to words, by the language's rules."""
