"""The steps of a beam with any supports and a list of loads."""
