# Runs 0/nsfd.py, 1/nsfd.py, ... in one start of Python, ending the output of each with a line of dashes.
import itertools
import os
import runpy
import sys
import traceback

for folder in itertools.takewhile(os.path.isdir, map(str, itertools.count())):
    try:
        runpy.run_path(f"{folder}/nsfd.py", run_name="__main__")
    except Exception:
        traceback.print_exc()
    print("----")
    print("----", file=sys.stderr)
