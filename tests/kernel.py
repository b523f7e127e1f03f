"""Call one of our functions in a chapter's kernel before its first cell, to get hold of results."""

import os

from nbclient import NotebookClient


def call(function, *arguments):
    """Code that calls the function with these texts or paths, and leaves no name behind."""
    module = f"__import__('importlib').import_module({function.__module__!r})"
    return f"{module}.{function.__name__}(*{list(map(os.fspath, arguments))!r})"


def run(notebook, function, *arguments):
    """Call the function in a new kernel, and then fill the notebook with that kernel's outputs."""

    async def prepare(**_):
        reply = await client.kc.execute(call(function, *arguments), silent=True, reply=True)
        if reply["content"]["status"] != "ok":
            raise RuntimeError("\n".join(reply["content"]["traceback"]))

    client = NotebookClient(notebook, record_timing=False, coalesce_streams=True)
    client.shutdown_kernel = "immediate"  # asked politely, a kernel sometimes ends in a traceback
    client.on_notebook_start = prepare
    client.execute()


def on_each_figure(keep):
    """In the kernel: call `keep(figure, number)` whenever the chapter has shown a figure."""
    from evoweight import notebook as nb  # outside a kernel, no check needs the package to load

    show = nb.figure

    def show_and_keep(drawing, number, caption, alt):
        show(drawing, number, caption, alt)
        keep(drawing.figure, number)

    nb.figure = show_and_keep
