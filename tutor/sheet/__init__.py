"""Steps and lessons in the abstract: solve, judge, diagnose and hint. It knows nothing of wood."""
