-- Searches too long to finish within a change, and too deep for recursion.
CREATE UNLOGGED TABLE chain AS
SELECT i AS source, i + 1 AS target FROM generate_series(1, 1999999) i;
CREATE INDEX ON chain USING dyngraph (source, target);
SELECT dg_matching_size(), dg_mate(1), dg_mate(2000000);

-- Two halves of odd length; each function in turn meets the unfinished search.
DELETE FROM chain WHERE source = 999999;
SELECT class, count(*) FROM dg_gallai_edmonds() GROUP BY class ORDER BY class;
INSERT INTO chain VALUES (2000000, 1);
SELECT dg_mate(1), dg_mate(2), dg_mate(1000000);
INSERT INTO chain VALUES (0, 999999), (1000000, 2000001);
SELECT count(*), count(*) FILTER (WHERE source % 2 = 1) AS odd FROM dg_matching();
DELETE FROM chain WHERE source = 500001;
SELECT dg_matching_size();
SELECT loads FROM dg_graphs WHERE edge_table = 'chain'::regclass;

-- dg_verify() accepts a search that is unfinished.
TRUNCATE chain;
INSERT INTO chain SELECT i, i + 1 FROM generate_series(1, 99999) i;
SELECT dg_matching_size();
DELETE FROM chain WHERE source = 49999;
INSERT INTO chain VALUES (100000, 1);
SELECT dg_verify();
SELECT dg_matching_size();

DROP TABLE chain;
