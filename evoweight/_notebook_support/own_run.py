"""Tell the book's own run of a chapter from a reader's.

The build, the tests and `make refresh` make the book's own run, in which a false remark or a
failed check is an error. A reader's run goes on, because the reader may have changed the data.
"""

import os

OWN_RUN = "EVOWEIGHT_OWN_RUN"  # This environment variable is "1" in the book's own run.


def is_own_run() -> bool:
    return os.environ.get(OWN_RUN) == "1"
