\echo Use "CREATE EXTENSION dyngraph" to load this file. \quit

