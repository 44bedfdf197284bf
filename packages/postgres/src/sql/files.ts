// Hosts may see one file under different inodes, so each keeps its own. They count only for the file's
// present generation, which ends when a host finds that the file has been replaced.
const LOCK = 0x59446964;

export const FILES = `
CREATE TABLE ydocs.files (
  id text COLLATE "C" PRIMARY KEY, path text COLLATE "C" UNIQUE, is_folder integer NOT NULL,
  is_missing integer NOT NULL, mark text, generation bigint NOT NULL DEFAULT 0);
CREATE INDEX ON ydocs.files (mark);
CREATE TABLE ydocs.inodes (
  id text COLLATE "C" NOT NULL REFERENCES ydocs.files ON DELETE CASCADE, host text NOT NULL, generation bigint NOT NULL,
  ino text NOT NULL, birth text, is_linked integer NOT NULL, PRIMARY KEY (id, host));
CREATE INDEX ON ydocs.inodes (ino);
CREATE TABLE ydocs.moves (seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, id text NOT NULL, old_path text, new_path text);

CREATE FUNCTION ydocs.files_on(_host text) RETURNS TABLE (
  id text, path text, ino text, birth text, "isFolder" integer, "isLinked" integer, "isMissing" integer, mark text,
  seen text[])
LANGUAGE sql STABLE AS $$
  SELECT f.id, f.path, i.ino, i.birth, f.is_folder, coalesce(i.is_linked, 0), f.is_missing, f.mark,
    ARRAY(SELECT o.ino || ' born ' || o.birth FROM ydocs.inodes o
      WHERE o.id = f.id AND o.generation = f.generation AND o.birth IS NOT NULL)
  FROM ydocs.files f LEFT JOIN ydocs.inodes i ON i.id = f.id AND i.host = _host AND i.generation = f.generation
$$;

CREATE FUNCTION ydocs.set_inode(_host text, _row jsonb) RETURNS void LANGUAGE sql AS $$
  INSERT INTO ydocs.inodes SELECT id, _host, generation, _row->>'ino', _row->>'birth', (_row->>'isLinked')::integer
  FROM ydocs.files WHERE id = _row->>'id' AND _row->>'ino' IS NOT NULL
  ON CONFLICT (id, host) DO UPDATE
  SET generation = excluded.generation, ino = excluded.ino, birth = excluded.birth, is_linked = excluded.is_linked
$$;

CREATE FUNCTION ydocs.insert_files(_host text, _rows jsonb) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE _row jsonb; _id text;
BEGIN
  PERFORM pg_advisory_xact_lock(${LOCK});
  FOR _row IN SELECT * FROM jsonb_array_elements(_rows) LOOP
    INSERT INTO ydocs.files VALUES (_row->>'id', _row->>'path', (_row->>'isFolder')::integer,
      (_row->>'isMissing')::integer, _row->>'mark') ON CONFLICT DO NOTHING RETURNING id INTO _id;
    IF FOUND THEN PERFORM ydocs.set_inode(_host, _row);
    ELSE SELECT id INTO _id FROM ydocs.files WHERE id = _row->>'id' OR path = _row->>'path' ORDER BY id <> _row->>'id';
    END IF;
    RETURN NEXT _id;
  END LOOP;
END $$;

-- Each pair has old, and row unless it is deleted. Only changes of path take turns with each other.
CREATE FUNCTION ydocs.replace_files(_host text, _pairs jsonb, _exact boolean, _moves boolean) RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE _pair jsonb; _current jsonb[] := '{}'; _row jsonb; _old jsonb; _from text; _to text;
BEGIN
  IF _moves THEN PERFORM pg_advisory_xact_lock(${LOCK}); END IF;
  FOR _pair IN SELECT value FROM jsonb_array_elements(_pairs) ORDER BY value->'old'->>'id' LOOP
    _old := _pair->'old';
    PERFORM FROM ydocs.files WHERE id = _old->>'id' FOR NO KEY UPDATE;
    PERFORM FROM ydocs.files_on(_host) f WHERE f.id = _old->>'id' AND f.path IS NOT DISTINCT FROM _old->>'path'
      AND f."isMissing" = (_old->>'isMissing')::integer AND (NOT _exact OR to_jsonb(f) - 'seen' = _old - 'seen');
    CONTINUE WHEN NOT FOUND;
    _current := _current || _pair;
    IF _moves THEN UPDATE ydocs.files SET path = NULL WHERE id = _old->>'id'; END IF;
  END LOOP;
  FOREACH _pair IN ARRAY _current LOOP
    _old := _pair->'old';
    _row := _pair->'row';
    IF _row IS NULL THEN DELETE FROM ydocs.files WHERE id = _old->>'id';
    ELSE
      IF _moves THEN
        INSERT INTO ydocs.moves (id, old_path) SELECT id, path FROM ydocs.files WHERE path = _row->>'path' AND is_missing = 0;
        UPDATE ydocs.files SET path = NULL, is_missing = 1 WHERE path = _row->>'path';
      END IF;
      UPDATE ydocs.files SET path = _row->>'path', is_folder = (_row->>'isFolder')::integer,
        is_missing = (_row->>'isMissing')::integer, mark = _row->>'mark',
        generation = generation + coalesce(_old->>'ino' <> _row->>'ino', _old->>'mark' <> _row->>'mark', false)::integer
        WHERE id = _old->>'id';
      PERFORM ydocs.set_inode(_host, _row);
    END IF;
    _from := CASE _old->>'isMissing' WHEN '0' THEN _old->>'path' END;
    _to := CASE _row->>'isMissing' WHEN '0' THEN _row->>'path' END;
    IF _from IS DISTINCT FROM _to THEN
      INSERT INTO ydocs.moves (id, old_path, new_path) VALUES (_old->>'id', _from, _to);
    END IF;
  END LOOP;
  IF _moves THEN DELETE FROM ydocs.moves WHERE seq < (SELECT max(seq) - 10000 FROM ydocs.moves); END IF;
  RETURN cardinality(_current) = jsonb_array_length(_pairs);
END $$;
`;
