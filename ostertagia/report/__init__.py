"""What the analyses share to show and save a result: style, tables, the HTML page and files."""
