"""A fresh database on the server that psql reaches."""

import os
import subprocess
from contextlib import contextmanager

NAME = "dyngraph_manual"
PSQL = ["psql", "--no-psqlrc", "--quiet", "--no-align"]
CLIENT_ENVIRONMENT = {**os.environ, "PGDATABASE": NAME,
                      "PGCLIENTENCODING": "UTF8", "LC_MESSAGES": "C"}


def query(sql, database=NAME):
    """Run statements that must succeed, and return their rows as text."""
    output = subprocess.run(
        [*PSQL, "--tuples-only", "--set=ON_ERROR_STOP=1", database],
        input=sql, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    return [line.split("|") for line in output.splitlines()]


@contextmanager
def fresh_database():
    query(f"CREATE DATABASE {NAME}", "postgres")
    try:
        yield
    finally:
        query(f"DROP DATABASE {NAME} WITH (FORCE)", "postgres")
