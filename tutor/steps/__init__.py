"""The steps of wood design, from which lessons are put together."""
