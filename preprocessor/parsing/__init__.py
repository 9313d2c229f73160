"""From text to typed records: scanning, lexing, parsing and acting."""
