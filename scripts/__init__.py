"""Tools for working on the tutor. None is part of the installed package."""
