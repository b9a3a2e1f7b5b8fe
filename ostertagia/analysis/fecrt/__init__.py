"""The faecal egg count reduction test."""
