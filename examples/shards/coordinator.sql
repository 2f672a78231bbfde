-- The coordinator: the union of the shards' certificates, as a view and as a
-- table.  add_shard.sql gives it its shards.  See docs/shards.md.
--
--   psql -v ON_ERROR_STOP=1 -f coordinator.sql

BEGIN;

CREATE EXTENSION IF NOT EXISTS dyngraph;
CREATE EXTENSION IF NOT EXISTS postgres_fdw;

-- Each shard's certificate is a foreign table that inherits from this one.
CREATE TABLE certificates (
	id bigint,
	source bigint,
	target bigint,
	weight float8,
	CONSTRAINT has_no_rows_of_its_own CHECK (false) NO INHERIT
);

-- A question about this graph reads every shard.
CREATE VIEW live_graph AS
	SELECT tableoid::regclass AS shard, id, source, target, weight
	FROM certificates;

-- A question about this one reads none.  Only the refresh may write to it.
CREATE TABLE kept_graph (LIKE live_graph);
CREATE INDEX ON kept_graph USING dyngraph (source, target, weight) INCLUDE (id);

-- kept_graph reflects every change that the shards had by this time.
CREATE TABLE kept_graph_refreshed (
	only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
	as_of timestamptz NOT NULL
);

-- Makes kept_graph equal to live_graph with the fewest inserts and deletes.
CREATE FUNCTION refresh_kept_graph(OUT inserted bigint, OUT deleted bigint)
-- Compiling would take longer than the statement does.
SET jit = off
BEGIN ATOMIC
	-- Refreshes take turns at this row.  A table lock would not do: under
	-- REPEATABLE READ the second would miss the first's rows and insert them
	-- again.  Here it gets a serialization failure instead.
	INSERT INTO kept_graph_refreshed (as_of) VALUES (now())
		ON CONFLICT (only_row) DO UPDATE SET as_of = excluded.as_of;

	-- No column is a key, and two equal rows are two edges, so copies are
	-- counted.  Grouping, unlike a join, takes NULL ids for equal.
	WITH differences AS (
		SELECT shard, id, source, target, weight,
			(count(*) - count(place))::integer AS wanted,
			count(place)::integer AS held,
			array_agg(place) FILTER (WHERE place IS NOT NULL) AS places
		FROM (
			SELECT *, NULL::tid AS place FROM live_graph
			UNION ALL
			SELECT *, ctid FROM kept_graph
		) both_sides
		GROUP BY source, target, weight, id, shard
		HAVING count(*) <> 2 * count(place)
	), surplus AS (
		DELETE FROM kept_graph
		WHERE ctid = ANY (ARRAY(
			SELECT unnest(places[wanted + 1:]) FROM differences))
		RETURNING 1
	), missing AS (
		INSERT INTO kept_graph
		SELECT shard, id, source, target, weight
		FROM differences, generate_series(held + 1, wanted)
		RETURNING 1
	)
	SELECT (SELECT count(*) FROM missing), (SELECT count(*) FROM surplus);
END;

COMMIT;
