-- The report of scripts/demo.  Standard input holds the rows, and the variable
-- vertex_type their type.  Statements that only prepare the next are not shown.

\pset pager off
\pset footer off

-- Functions that return vertices are told their type, unless it is bigint.
SELECT CASE WHEN is_text THEN $$'edges', NULL::text$$ ELSE '' END AS graph,
       CASE WHEN is_text THEN $$, 'edges', NULL::text$$ ELSE '' END AS and_graph,
       CASE WHEN is_text THEN '%L, %L' ELSE '%s, %s' END AS pair_format
FROM (SELECT :'vertex_type' = 'text' AS is_text) AS vertices \gset

\echo
\echo '== Index the edges'
\echo
\set ECHO queries
CREATE EXTENSION dyngraph;
CREATE TABLE edges (id bigint PRIMARY KEY, source :vertex_type, target :vertex_type, weight float8);
\set ECHO none
\copy edges FROM pstdin (FORMAT csv)
ANALYZE edges;
\echo '\\copy edges FROM ...'
\set ECHO queries
CREATE INDEX ON edges USING dyngraph (source, target, weight) INCLUDE (id);

\echo
\echo '== Ask about the graph (the first question loads it into shared memory)'
\echo
SELECT dg_component_count() AS components, dg_msf_weight() AS msf_weight,
       dg_is_bipartite() AS bipartite,
       (SELECT count(*) FROM dg_bridges(:graph)) AS bridges;

\echo '== The five lightest spanning trees: each is its parent with one edge swapped'
\echo
SELECT rank, weight, parent, removed_id, added_id FROM dg_k_smallest_trees(5:and_graph);
\set ECHO none

-- A bridge between busy vertices parts more than a dead end does.  Where there
-- is no bridge, an edge of the forest will do, and failing that any edge.
-- Sorting does the work: a join here can get a quadratic plan.
WITH candidates AS (
    SELECT 1 AS choice, id FROM dg_bridges(:graph)
    UNION ALL (SELECT 2, id FROM dg_msf(:graph) ORDER BY weight, id LIMIT 1)
    UNION ALL SELECT 3, min(id) FROM edges
), ends AS (
    SELECT id, count(*) OVER (PARTITION BY vertex) AS degree
    FROM edges, LATERAL (VALUES (source), (target)) AS pair (vertex)
)
SELECT id, min(choice) = 1 AS is_bridge
FROM (SELECT id, choice, NULL AS degree FROM candidates
      UNION ALL SELECT id, NULL, degree FROM ends) AS facts
GROUP BY id
ORDER BY min(choice), min(degree) DESC, id
LIMIT 1 \gset

SELECT format($$SELECT dg_connected(%1$s) AS connected, dg_two_edge(%1$s) AS two_edge,
       dg_component_count() AS components, dg_msf_weight() AS msf_weight$$,
              format(:'pair_format', source, target)) AS question
FROM edges WHERE id = :id \gset

\if :is_bridge
\echo '== Cut a bridge'
\else
\echo '== Cut an edge (there is no bridge)'
\endif
\echo
\set ECHO queries
:question;
BEGIN;
\timing on
DELETE FROM edges WHERE id = :id;
:question;
\timing off

\echo
\echo '== Roll back'
\echo
ROLLBACK;
\timing on
:question;
\timing off

\echo
\echo '== The answers followed the changes: "loads" counts full reads of the table'
\echo
SELECT vertices, edges, pg_size_pretty(memory_bytes) AS memory, loads FROM dg_graphs;
