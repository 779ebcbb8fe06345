"""`solve --trace`: writing the run to a file as it happens."""

from collections.abc import Iterator
from contextlib import contextmanager

from compactflow.formats.text.files import FilePath, atomic_writer
from compactflow.formats.traces import event_line, header_line


@contextmanager
def recording(path: FilePath | None) -> Iterator[list[object]]:
    """The observers that write a run's trace to `path`, if there is one."""
    if path is None:
        yield []
        return
    from compactflow.algorithm.tracing import Tracing

    with atomic_writer(path) as stream:
        yield [
            Tracing(
                lambda options: stream.write(header_line(options)),
                lambda event: stream.write(event_line(event)),
            )
        ]
