"""What people type: numbers, units and arithmetic. Reading is kept apart from judging."""
