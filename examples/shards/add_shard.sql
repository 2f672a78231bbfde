-- Tells the coordinator of one shard.  See docs/shards.md.
--
--   psql -v ON_ERROR_STOP=1 -v name=north -v host=north.example.com \
--       -v port=5432 -v dbname=graph -f add_shard.sql

BEGIN;

-- With async_capable, all shards work on their certificates at once.
CREATE SERVER :"name" FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
	host :'host', port :'port', dbname :'dbname', connect_timeout '10',
	async_capable 'true', fetch_size '10000', updatable 'false',
	truncatable 'false');

-- Add OPTIONS (user '...', password '...') if the shard asks for them.
CREATE USER MAPPING FOR CURRENT_USER SERVER :"name";

CREATE FOREIGN TABLE :"name" () INHERITS (certificates)
	SERVER :"name" OPTIONS (schema_name 'public', table_name 'certificate');

-- A shard that does not answer is not added.
SELECT count(*) AS certificate_rows FROM :"name";

COMMIT;
