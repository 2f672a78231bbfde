-- The recipes of docs/network-design.md

CREATE TABLE links (id int PRIMARY KEY, source text, target text, cost float8,
	medium int);
INSERT INTO links VALUES
	(1, 'depot', 'mill', 4, 0), (2, 'mill', 'school', 3, 0), (3, 'school', 'clinic', 5, 0),
	(4, 'clinic', 'depot', 6, 0), (5, 'depot', 'mill', 9, 1), (6, 'depot', 'school', 7, 1),
	(7, 'mill', 'clinic', 8, 1);
CREATE INDEX ON links USING dyngraph (source, target, cost, medium) INCLUDE (id);

SELECT increase, removed_id, added_id FROM dg_best_swap('links', NULL::text);

SELECT rank, sum(weight) AS cost, array_agg(id ORDER BY id) AS links
FROM dg_k_smallest_tree_edges(3, 'links', NULL::text)
GROUP BY rank ORDER BY rank;

SELECT id, source, target, weight, color
FROM dg_colored_msf('{1}', '{2}', 'links', NULL::text);

SELECT fibre, sum(weight) AS cost
FROM generate_series(0, 3) fibre,
	dg_colored_msf('{1}', ARRAY[fibre], 'links', NULL::text)
GROUP BY fibre ORDER BY fibre;

SELECT * FROM dg_colored_msf('{1}', '{4}', 'links', NULL::text);

DROP TABLE links;
