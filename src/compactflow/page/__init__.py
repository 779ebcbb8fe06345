"""The self-contained page that steps through a run, an answer or a trace. It is private."""

from compactflow.page.answer import answer_page
from compactflow.page.telling.story import is_drawable

__all__ = ["answer_page", "is_drawable"]
