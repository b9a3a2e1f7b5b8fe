"""A comparison of calendars over years of weather."""
