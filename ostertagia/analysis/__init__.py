"""The analyses, each in a folder with its public function, result class, text and plot.

The modules beside those folders are shared by several of them.
"""
