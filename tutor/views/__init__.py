"""Setting things out for both front ends, as lines of toned text, and for paper as HTML."""
