"""Files that a student asks for from inside the tutor. None overwrites another."""

from pathlib import Path

from tutor.documents.page import solution_page
from tutor.saving.export import export_text
from tutor.saving.files import reason, unused_path, write_atomically
from tutor.saving.record import name_stem
from tutor.saving.store import Store
from tutor.session.attempt import Attempt
from tutor.text import printable


def _save(name: str, text: str, store: Store, then: str) -> str:
    """In the current folder, or failing that beside the saved sheets. Returns what to say."""
    content, why = text.encode(), ""
    for folder in (Path(), store.folder.parent):
        try:
            path = (folder / name).absolute()
            if not (path.is_file() and path.read_bytes() == content):
                path = unused_path(path)
                write_atomically(path, content)
        except OSError as error:
            why = reason(error)
        else:
            return f"Saved as {printable(str(path))} - {then}"
    return f"{name} can't be saved: {why}."


def save_solution_page(attempt: Attempt) -> str:
    page = solution_page([(attempt.problem, attempt.solution)])
    name = f"{name_stem(attempt.problem.name)}-solution.html"
    return _save(name, page, attempt.store, "open it in a browser to print it.")


def save_export(store: Store) -> str:
    name = f"progress-{name_stem(store.student)}.toml" if store.student else "progress.toml"
    return _save(name, export_text(store), store, "send that file to your recitation leader.")
