"""The search for the best calendar: its constraints, the search itself, and the evidence."""
