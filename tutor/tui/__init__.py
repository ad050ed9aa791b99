"""The Textual app."""

import os

# Textual reads this as it is imported. With its default, an arrow key whose bytes a slow line
# splits is typed into the field as "[D".
os.environ.setdefault("ESCDELAY", "400")
