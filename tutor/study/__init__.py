"""Problems, a student's attempt, saved progress, mastery, practice and class reports."""
