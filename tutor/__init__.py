"""A terminal tutor for wood design. The public interface is the command line, not this package."""
