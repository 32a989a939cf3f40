"""Reading in a second process, while this one imports Arrow, gathers columns and writes them."""

import os
import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO, TypeVar

from dissector.codec.item import Item
from dissector.codec.schema import Plan, Schemas
from dissector.forking import dismiss
from dissector.layout.model import Field
from dissector.problems import AstxError

Message = TypeVar("Message")


@contextmanager
def run_ahead(messages: Iterator[Message], schemas: Schemas) -> Iterator[Iterator[Message]]:
    """The same messages, or exception. `messages` must not have started, and may hold plans of `schemas`."""
    incoming, outgoing = os.pipe()
    try:
        pid = os.fork()
    except OSError:
        pid = -1
    if pid == 0:
        try:
            os.closerange(3, outgoing)  # among them the folder's lock, which must end with the first process
            _send(messages, os.fdopen(outgoing, "wb"))
        finally:
            os._exit(0)
    os.close(outgoing)
    with os.fdopen(incoming, "rb") as pipe:
        try:
            yield _received(pipe, schemas) if pid > 0 else messages
        finally:
            if pid > 0:
                dismiss(pid)


def _send(messages: Iterator[object], pipe: BinaryIO) -> None:
    try:
        for message in messages:
            _Sender(pipe, pickle.HIGHEST_PROTOCOL).dump(message)
            pipe.flush()
        pickle.dump(None, pipe)
    except Exception as error:
        pickle.dump(error, pipe)
    pipe.flush()


def _received(pipe: BinaryIO, schemas: Schemas) -> Iterator[Any]:
    def plan(cat: int, edition: str, uap: str, items: list[str | Field]) -> Plan:
        schema = schemas.named(cat, edition)
        return schema.plan(uap, tuple(schema.items[it] if isinstance(it, str) else Item(cat, it) for it in items))

    class Receiver(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            return plan if (module, name) == (__name__, _PlanByName.__name__) else super().find_class(module, name)

    while True:
        try:
            message = Receiver(pipe).load()
        except (EOFError, pickle.UnpicklingError):
            raise AstxError("the process that read it was killed") from None
        if isinstance(message, Exception):
            raise message
        if message is None:
            return
        yield message


class _PlanByName:
    """Stands in the pickle for a plan, which the receiver looks up in its own schemas."""


class _Sender(pickle.Pickler):
    def reducer_override(self, plan: object) -> Any:
        if not (isinstance(plan, Plan) and (schema := plan.schema)):
            return NotImplemented
        items = [item.name if item is schema.items[item.name] else item.field for item in plan.items]
        return _PlanByName, (plan.cat, schema.name, plan.uap, items)
