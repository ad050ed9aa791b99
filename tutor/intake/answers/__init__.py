"""A student's whole list of answers, as it is pasted for marking."""
