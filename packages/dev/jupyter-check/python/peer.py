"""One of Python's shared documents, driven by lines of JSON: a command in, its result out.

The first argument is the document's type. Bytes travel as base64.
"""

import asyncio
import json
import sys
from base64 import b64decode, b64encode
from typing import Any

import nbformat
from jupyter_ydoc import YBlob, YFile, YNotebook
from pycrdt import Doc, Provider
from tornado.websocket import WebSocketClientConnection, websocket_connect

MODELS: dict[str, Any] = {"blob": YBlob, "file": YFile, "notebook": YNotebook}


class Socket:
    """A websocket in the shape that pycrdt's provider takes."""

    path = ""

    def __init__(self, connection: WebSocketClientConnection) -> None:
        self.connection = connection

    def __aiter__(self) -> "Socket":
        return self

    async def __anext__(self) -> bytes:
        return await self.recv()

    async def recv(self) -> bytes:
        message = await self.connection.read_message()
        if not isinstance(message, bytes):
            raise StopAsyncIteration
        return message

    async def send(self, message: bytes) -> None:
        await self.connection.write_message(message, binary=True)


class Peer:
    """Each public method is a command."""

    def __init__(self, kind: str) -> None:
        self._kind = kind
        self._doc: Doc[Any] = Doc()
        self._model: Any = MODELS[kind](self._doc)
        self._tasks: list[asyncio.Task[None]] = []

    async def get(self) -> Any:
        content = self._model.get()
        return b64encode(content).decode() if self._kind == "blob" else content

    async def set(self, content: Any) -> None:
        self._model.set(b64decode(content) if self._kind == "blob" else content)

    async def state(self) -> str:
        return b64encode(self._doc.get_update()).decode()

    async def apply(self, update: str) -> None:
        self._doc.apply_update(b64decode(update))

    async def append(self, text: str, cell: int | None = None) -> None:
        """Types at the end of the file, or of a cell."""
        source = self._model._ysource if cell is None else self._model.ycells[cell]["source"]
        source += text

    async def saved(self) -> str:
        """The notebook as Jupyter's server writes it."""
        notebook = nbformat.from_dict(self._model.get())  # type: ignore[no-untyped-call]
        return f"{nbformat.writes(notebook)}\n"  # type: ignore[no-untyped-call]

    async def connect(self, url: str) -> None:
        provider = Provider(self._doc, Socket(await websocket_connect(url)))
        self._tasks.append(asyncio.create_task(provider.start()))
        await provider.started.wait()


async def main() -> None:
    peer = Peer(sys.argv[1])
    while line := await asyncio.to_thread(sys.stdin.readline):
        command, *arguments = json.loads(line)
        print(json.dumps(await getattr(peer, command)(*arguments)), flush=True)


if __name__ == "__main__":
    asyncio.run(main())
