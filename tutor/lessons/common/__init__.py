"""Givens and steps that more than one lesson uses."""
