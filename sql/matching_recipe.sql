-- The recipe of docs/matching.md.
CREATE TABLE availability (person integer, shift text, PRIMARY KEY (person, shift));
CREATE INDEX ON availability
	USING dyngraph (('person ' || person::text), ('shift ' || shift));
INSERT INTO availability VALUES
	(1, 'Mon'), (2, 'Mon'), (2, 'Tue'), (3, 'Tue'), (4, 'Tue'), (4, 'Wed'),
	(5, 'Thu'), (5, 'Fri');

SELECT dg_matching_size('availability');

CREATE VIEW rota AS
SELECT person, shift FROM availability
WHERE dg_mate('person ' || person, 'availability') = 'shift ' || shift;

-- The rota may vary, so show what must hold of it.
SELECT count(*), count(DISTINCT person) AS people, count(DISTINCT shift) AS shifts
FROM rota;

CREATE VIEW standing AS
SELECT class, string_agg(vertex, ', ' ORDER BY vertex) AS vertices
FROM dg_gallai_edmonds('availability', NULL::text)
GROUP BY class, split_part(vertex, ' ', 1) ORDER BY 1, 2;
TABLE standing;

INSERT INTO availability VALUES (3, 'Fri');
SELECT * FROM rota ORDER BY person;

DROP VIEW rota, standing;
DROP TABLE availability;
