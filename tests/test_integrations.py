"""The examples for other packages. Those that need the package run where it is installed: `make test-integrations`."""

import asyncio
import runpy
import subprocess
import sys

import pytest
from conftest import ROOT

CHUNKS = ["It is **$1", "2.5", "0** with Dr", ". Lee. Bye"]
SPOKEN = "It is twelve dollars and fifty cents with Doctor Lee."


def transform(package):
    return runpy.run_path(str(ROOT / "examples" / f"{package}_transform.py"))["say_in_words"]


async def chunks():
    for chunk in CHUNKS:
        yield chunk


async def joined(stream):
    return "".join([text async for text in stream])


def test_the_transforms_by_themselves():
    assert asyncio.run(joined(transform("livekit")(chunks()))) == f"{SPOKEN} Bye "
    assert asyncio.run(transform("pipecat")("".join(CHUNKS) + " ", "sentence")) == f"{SPOKEN} Bye "


def test_in_livekit():
    agents = pytest.importorskip("livekit.agents")
    from livekit.agents.voice.transcription.text_transforms import _apply_text_transforms

    async def through_session():
        session = agents.AgentSession(tts_text_transforms=[transform("livekit")], vad=None, turn_detection="manual")
        return await joined(_apply_text_transforms(chunks(), session.options.tts_text_transforms))

    assert asyncio.run(through_session()) == f"{SPOKEN} Bye "


def test_in_pipecat():
    pytest.importorskip("pipecat")
    from pipecat.frames.frames import TTSSpeakFrame
    from pipecat.services.tts_service import TTSService
    from pipecat.tests.utils import run_test

    heard = []

    class Listener(TTSService):
        async def run_tts(self, text, context_id):
            heard.append(text)
            yield None

    service = Listener(text_transforms=[("*", transform("pipecat"))])
    asyncio.run(run_test(service, frames_to_send=[TTSSpeakFrame("".join(CHUNKS))]))
    assert heard == [f"{SPOKEN} Bye"]


def test_in_datasets():
    pytest.importorskip("datasets")
    output = subprocess.check_output([sys.executable, ROOT / "examples/datasets_map.py"], text=True)
    assert output == "It is five kilometers away.\nTickets cost twelve dollars and fifty cents.\n"
