"""Edge lists for scripts/demo: read from a user's file, or generated.

    decoding   bytes to lines
    records    lines to fields
    layout     the separator, the header, and the role of each column
    values     fields to vertices, weights and ids
    reader     all of those in turn
    roads      a network to show when there is no file

Each line of a file is an edge, an error that gives its number, or plainly no
edge (empty, a comment, a title, the header).  Every choice made about a file
is told to the user, and where two readings are both likely none is chosen.
"""
