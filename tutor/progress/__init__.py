"""What saved sheets add up to: mastery, what to practise, and class reports."""
