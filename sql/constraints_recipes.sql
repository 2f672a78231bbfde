-- The examples of docs/constraints.md
\set SHOW_CONTEXT never

CREATE TABLE pipes (source int, target int);
CREATE INDEX ON pipes USING dyngraph (source, target);
SELECT dg_add_constraint('pipes', 'acyclic');

INSERT INTO pipes VALUES (1, 2), (2, 3), (3, 1);

CREATE CONSTRAINT TRIGGER no_loops AFTER INSERT OR UPDATE OR DELETE ON pipes
    DEFERRABLE FOR EACH ROW EXECUTE FUNCTION dg_enforce('acyclic');

CREATE TABLE switches (name text PRIMARY KEY, bus_a int, bus_b int, closed boolean NOT NULL);
CREATE INDEX ON switches USING dyngraph (bus_a, bus_b) WHERE closed;
INSERT INTO switches VALUES
    ('s1', 1, 2, true), ('s2', 2, 3, true), ('s3', 3, 4, true), ('tie', 4, 1, false);
SELECT dg_add_constraint('switches', 'tree', deferred => true);

BEGIN;
UPDATE switches SET closed = false WHERE name = 's2';
UPDATE switches SET closed = true WHERE name = 'tie';
COMMIT;

UPDATE switches SET closed = true WHERE name = 's2';    -- refused: a loop
UPDATE switches SET closed = false WHERE name = 'tie';  -- refused: 3 and 4 are cut off

CREATE TABLE staff (id int PRIMARY KEY, parent_id int REFERENCES staff);
CREATE INDEX ON staff USING dyngraph (id, parent_id);
SELECT dg_add_constraint('staff', 'acyclic');
INSERT INTO staff VALUES (1, NULL), (2, 1), (3, 2), (4, 1);

UPDATE staff SET parent_id = 4 WHERE id = 2;
UPDATE staff SET parent_id = 3 WHERE id = 1;  -- refused: 1 would be under itself

CREATE TABLE backbone (site_a text, site_b text);
CREATE INDEX ON backbone USING dyngraph (site_a, site_b);
INSERT INTO backbone VALUES ('AMS', 'FRA'), ('FRA', 'PAR'), ('PAR', 'AMS');
SELECT dg_add_constraint('backbone', '2-edge-connected');

INSERT INTO backbone VALUES ('LON', 'AMS');  -- refused: a bridge
INSERT INTO backbone VALUES ('LON', 'AMS'), ('LON', 'PAR');
DELETE FROM backbone WHERE site_a = 'PAR';
DELETE FROM backbone WHERE site_a = 'AMS';   -- refused: the ring would open

CREATE TABLE lines (source int, target int);
CREATE INDEX ON lines USING dyngraph (source, target);
CREATE TABLE substations (bus int PRIMARY KEY);
CREATE TABLE customers (name text PRIMARY KEY, bus int NOT NULL);

CREATE FUNCTION keep_supplied() RETURNS trigger LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
DECLARE
    dark text;
BEGIN
    IF current_setting('transaction_isolation') <> 'read committed' THEN
        RAISE 'change the grid under READ COMMITTED';
    END IF;
    PERFORM dg_lock('lines');
    SELECT min(name) INTO dark FROM customers
    WHERE dg_component(bus, 'lines') NOT IN (SELECT dg_component(bus, 'lines') FROM substations);
    IF dark IS NOT NULL THEN
        RAISE check_violation USING MESSAGE = format('customer %s would have no supply', dark);
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER supplied AFTER UPDATE OR DELETE OR TRUNCATE ON lines EXECUTE FUNCTION keep_supplied();
CREATE TRIGGER supplied AFTER UPDATE OR DELETE OR TRUNCATE ON substations EXECUTE FUNCTION keep_supplied();
CREATE TRIGGER supplied AFTER INSERT OR UPDATE ON customers EXECUTE FUNCTION keep_supplied();

INSERT INTO lines VALUES (1, 2), (2, 3), (3, 4);
INSERT INTO substations VALUES (1), (4);
INSERT INTO customers VALUES ('bakery', 2), ('mill', 3);
DELETE FROM lines WHERE source = 2;
DELETE FROM lines WHERE source = 3;          -- refused: the mill
INSERT INTO customers VALUES ('farm', 9);    -- refused: no line

DROP TABLE pipes, switches, staff, backbone, lines, substations, customers;
DROP FUNCTION keep_supplied;
