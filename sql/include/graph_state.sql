-- state(graph) verifies a graph against its table, and then tells how many
-- edges it has and how often the table has been read for it.  The test drops
-- the function when it is done.
CREATE FUNCTION state(regclass) RETURNS text STABLE LANGUAGE plpgsql AS $$
BEGIN
	PERFORM dg_msf_weight($1), dg_verify($1);
	RETURN (SELECT format('%s edges, %s loads', edges, loads)
		FROM dg_graphs WHERE $1 IN (graph, edge_table));
END $$;
