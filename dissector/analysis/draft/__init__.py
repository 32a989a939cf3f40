"""Drafts of the layout of octets that have none."""

from dissector.analysis.draft.layouts import Draft, draft, telling_rows

__all__ = ["Draft", "draft", "telling_rows"]
