"""Reading Was, from typed words to the things that they name. docs/keywords.md follows a call through it."""
