"""All that the website's panel takes from the command, so that both give the same answers and messages.

The panel's `worker.py` imports no other private module, so the rest of the command can change freely.
"""

from .advice import rewrite_arguments
from .answer import Answer, find_answer
from .guard import run_guarded
from .lost_links import critical_verdict
from .network_file import read_arguments
from .output_formats import describe_order, write_matrix_csv, write_weights_csv
from .solve import add_arguments
from .widen import widen_result, widen_verdict

__all__ = [
    "Answer",
    "add_arguments",
    "critical_verdict",
    "describe_order",
    "find_answer",
    "read_arguments",
    "rewrite_arguments",
    "run_guarded",
    "widen_result",
    "widen_verdict",
    "write_matrix_csv",
    "write_weights_csv",
]
