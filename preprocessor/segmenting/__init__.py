"""From text and its readings to tokens, markers and sentences."""
