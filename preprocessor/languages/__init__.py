"""Finding a language's files, compiling them, and holding the result."""
