-- A shard: some of the edges, and a certificate of them.  See docs/shards.md.
--
--   psql -v ON_ERROR_STOP=1 -v k=3 -f shard.sql
--
-- The coordinator sees cuts of fewer than k edges exactly.  Give every shard
-- the same k.

BEGIN;

CREATE EXTENSION IF NOT EXISTS dyngraph;

-- Any edge may live on any shard, but on one only.  Ids may repeat or be NULL.
CREATE TABLE edges (
	id bigint,
	source bigint,
	target bigint,
	weight float8 NOT NULL DEFAULT 1
);
CREATE INDEX ON edges USING dyngraph (source, target, weight) INCLUDE (id);

CREATE VIEW certificate AS
	SELECT id, source, target, weight FROM dg_certificate(:k, 'edges');

COMMIT;
