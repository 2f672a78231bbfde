-- Three graphs of one table.  The long keys of "wide" turn its log over, and
-- "small" has the layers that take long to verify.
CREATE TABLE edges (id integer PRIMARY KEY, source bigint, target bigint,
	weight float8, note integer DEFAULT 0) WITH (fillfactor = 70);
CREATE INDEX narrow ON edges USING dyngraph (source, target, weight) INCLUDE (id);
CREATE INDEX wide ON edges USING dyngraph
	(rpad(source::text, 400), rpad(target::text, 400), weight) WHERE id % 3 > 0;
CREATE INDEX small ON edges USING dyngraph ((source % 11), (target % 11), weight)
	WHERE id % 13 = 0;

CREATE PROCEDURE refill() LANGUAGE sql AS $$
	INSERT INTO edges SELECT i, i * 7 % 300, i * i % 293, i % 16
	FROM generate_series(1, 600, 2) i ON CONFLICT DO NOTHING
$$;
CALL refill();

-- Each question brings some layer to life, for dg_verify() to check.
CREATE FUNCTION ask(question integer, u bigint, v bigint) RETURNS text
STABLE LANGUAGE plpgsql AS $$
BEGIN
	RETURN CASE question
		WHEN 0 THEN dg_connected(u, v, 'narrow')::text
		WHEN 1 THEN dg_msf_weight('narrow')::text
		WHEN 2 THEN dg_two_edge(u, v, 'narrow')::text
		WHEN 3 THEN (SELECT count(*) FROM dg_replacement(u, v, 'narrow'))::text
		WHEN 4 THEN (SELECT count(*) FROM dg_best_swap('narrow'))::text
		WHEN 5 THEN dg_k_edge(u % 11, v % 11, 3, 'small')::text
		WHEN 6 THEN dg_is_k_vertex_connected(3, 'small')::text
		WHEN 7 THEN dg_is_k_edge_connected(3, 'small')::text
		WHEN 8 THEN dg_msf_weight('wide')::text
		ELSE dg_matching_size('wide')::text
	END;
END $$;

-- Being stable, this sees the table and the graphs under one snapshot.
CREATE FUNCTION check_graphs(question integer, u bigint, v bigint) RETURNS void
STABLE LANGUAGE plpgsql AS $$
BEGIN
	PERFORM ask(question, u, v);

	-- After waiting for TRUNCATE, such a snapshot finds the table empty.  At
	-- READ COMMITTED the graph is then that of a later one.
	ASSERT ARRAY(SELECT vertex FROM dg_components('narrow') ORDER BY 1) =
		ARRAY(SELECT source FROM edges UNION SELECT target FROM edges ORDER BY 1)
		OR current_setting('transaction_isolation') = 'read committed'
			AND NOT EXISTS (SELECT FROM edges);
	ASSERT dg_verify((CASE WHEN question < 5 THEN 'narrow'
		WHEN question < 8 THEN 'small' ELSE 'wide' END)::regclass);
END $$;

CREATE FUNCTION change(kind integer, first integer, u bigint, v bigint) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
	CASE kind
	WHEN 0, 1 THEN
		INSERT INTO edges SELECT first + i, (u + i) % 300, (v + i * i) % 300, (u + v) % 16
		FROM generate_series(0, 3) i
		ON CONFLICT (id) DO UPDATE SET target = excluded.target;
	WHEN 2 THEN
		DELETE FROM edges WHERE id BETWEEN first AND first + 4;
	WHEN 3 THEN
		UPDATE edges SET weight = (id + u) % 16 WHERE id BETWEEN first AND first + 9;
	WHEN 4 THEN
		UPDATE edges SET note = note + 1 WHERE id BETWEEN first AND first + 2;
	ELSE
		-- Enough subtransactions to overflow every snapshot, some rolled back.
		FOR i IN 0 .. CASE WHEN u % 10 = 0 THEN 99 ELSE 3 END LOOP
			BEGIN
				UPDATE edges SET source = (v + i) % 300 WHERE id = first + i % 4;
				IF i % 4 = 3 THEN
					PERFORM ask(0, u, v);
					RAISE division_by_zero;
				END IF;
			EXCEPTION WHEN division_by_zero THEN
			END;
		END LOOP;
	END CASE;
END $$;
