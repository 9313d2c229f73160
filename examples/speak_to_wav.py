"""Speak standard input with espeak-ng, into a WAV file:  python speak_to_wav.py en out.wav < news.txt"""

import subprocess
import sys

from preprocessor import Preprocessor

lang, wav_file = sys.argv[1:]
with subprocess.Popen(["espeak-ng", "-v", lang, "-w", wav_file], stdin=subprocess.PIPE, encoding="utf-8") as voice:
    for sentence in Preprocessor(lang).stream(sys.stdin):
        print(sentence.spoken, file=voice.stdin)
sys.exit(voice.returncode)
