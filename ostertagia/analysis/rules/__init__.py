"""Rule bases in words and pictures: explained, drawn and compared."""
