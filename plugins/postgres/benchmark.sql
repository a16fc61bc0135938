-- psql -X -q -f plugins/postgres/benchmark.sql DATABASE < TEXT
-- Times to_tsvector on each line of a UTF-8 text: the best of five rounds, in turns. The database
-- must have the extension.
\set ON_ERROR_STOP on
CREATE TEMPORARY TABLE lines (line text);
\copy lines FROM pstdin (FORMAT csv, DELIMITER E'\x01', QUOTE E'\x02')

CREATE FUNCTION pg_temp.seconds(configuration regconfig) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    PERFORM sum(length(to_tsvector(configuration, line))) FROM lines;
    RETURN extract(epoch FROM clock_timestamp() - started);
END $$;

SELECT round(min(turkish), 3) AS "turkish, s", round(min(yalin), 3) AS "yalin_3, s",
       round(min(turkish) / min(yalin), 1) AS "yalin's speed"
FROM (SELECT pg_temp.seconds('turkish') AS turkish, pg_temp.seconds('yalin_3') AS yalin
      FROM generate_series(1, 5)) rounds;
