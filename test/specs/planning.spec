# Estimating a function's rows waits for no lock: the call may never be made.

setup
{
	CREATE TABLE net (source int, target int) PARTITION BY RANGE (source);
	CREATE TABLE low PARTITION OF net FOR VALUES FROM (0) TO (30);
	CREATE TABLE high PARTITION OF net DEFAULT;
	INSERT INTO net SELECT i, i + 1 FROM generate_series(0, 99) i;
	CREATE INDEX ON net USING dyngraph (source, target);
	ANALYZE low, high;
	CREATE FUNCTION planned() RETURNS text LANGUAGE plpgsql AS $$
	DECLARE
		plan json;
	BEGIN
		EXECUTE 'EXPLAIN (FORMAT json) SELECT * FROM dg_msf(''net'')' INTO plan;
		RETURN plan -> 0 -> 'Plan' ->> 'Plan Rows';
	END $$;
}

teardown
{
	DROP TABLE net;
	DROP FUNCTION planned;
}

session locker
step lock_part	{ BEGIN; LOCK TABLE low; }
step lock_all	{ LOCK TABLE net; }
step unlock		{ COMMIT; }

session planner
step plan		{ SELECT planned(); }

permutation plan lock_part plan lock_all plan unlock plan
