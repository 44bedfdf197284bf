// An update's `place` is its `seq`, and any other record's is 0, so that it replaces the one with its key.
// A deleted one stays with no data: a deletion could miss a row that another commit has just added.
//
// `commit` takes many documents' changes as arrays, and their payloads as one value, which goes over the
// wire as it is. It keeps its plan, which must not be one that only suits tables that are still small.
// A record's `back` is how many follow it in its change.
const RECORDS = `_owners integer[], _backs bigint[], _kinds text[], _keys text[], _times float8[], _metas text[],
  _checksums bigint[], _starts integer[], _lengths integer[], _data bytea`;
const ARGUMENTS = '_owners, _backs, _kinds, _keys, _times, _metas, _checksums, _starts, _lengths';
const ROWS = `unnest(${ARGUMENTS}) AS r(owner, back, kind, key, time, meta, checksum, start, length)`;

export const STORE = `
CREATE TABLE ydocs.documents (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, digest text NOT NULL UNIQUE, name text NOT NULL,
  last bigint NOT NULL, revision text NOT NULL) WITH (fillfactor = 50);
CREATE TABLE ydocs.records (
  document bigint NOT NULL, kind text NOT NULL, key text NOT NULL, place bigint NOT NULL, seq bigint NOT NULL,
  time float8 NOT NULL, meta text NOT NULL, checksum bigint NOT NULL, data bytea,
  PRIMARY KEY (document, kind, key, place));
CREATE INDEX ON ydocs.records USING hash (data) WHERE kind = 'fact' AND key = 'path';
CREATE INDEX ON ydocs.records (document) WHERE kind = 'fact' AND key = 'in-place' AND data IS NOT NULL;
CREATE TABLE ydocs.damaged (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, digest text NOT NULL, found float8 NOT NULL, record jsonb NOT NULL);

CREATE FUNCTION ydocs.commit(_digests text[], _names text[], _counts bigint[], _leases text[], _epochs bigint[], ${RECORDS})
RETURNS TABLE (_change bigint, _last bigint) LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$ BEGIN RETURN QUERY
  WITH change AS (
    SELECT * FROM unnest(_digests, _names, _counts, _leases, _epochs) WITH ORDINALITY AS c(digest, name, count, lease, epoch, n)
    WHERE c.lease IS NULL OR (SELECT true FROM ydocs.leases l WHERE l.key = c.lease AND l.epoch = c.epoch FOR SHARE)
  ), head AS (
    INSERT INTO ydocs.documents AS d (digest, name, last, revision)
    SELECT digest, name, count, gen_random_uuid() FROM change ORDER BY digest
    ON CONFLICT (digest) DO UPDATE SET last = d.last + excluded.last RETURNING id, digest, last
  ), done AS (
    SELECT n, id, last FROM change JOIN head USING (digest)
  ), added AS (
    INSERT INTO ydocs.records
    SELECT id, kind, key, CASE kind WHEN 'update' THEN last - back ELSE 0 END, last - back, time, meta, checksum,
      substring(_data FROM start FOR length)
    FROM ${ROWS} JOIN done ON n = owner
    ON CONFLICT (document, kind, key, place) DO UPDATE
    SET seq = excluded.seq, time = excluded.time, meta = excluded.meta, checksum = excluded.checksum, data = excluded.data
  )
  SELECT n, last FROM done;
END $$;

-- Gives 0 for a stale revision, and nothing for a lease that has been taken.
CREATE FUNCTION ydocs.revise(_expect text, _froms bigint[], _tos bigint[],
  _digests text[], _names text[], _counts bigint[], _leases text[], _epochs bigint[], ${RECORDS})
RETURNS SETOF bigint LANGUAGE plpgsql AS $$
DECLARE _id bigint; _last bigint;
BEGIN
  PERFORM FROM ydocs.leases WHERE key = _leases[1] AND epoch = _epochs[1] FOR SHARE;
  IF _leases[1] IS NOT NULL AND NOT FOUND THEN RETURN; END IF;
  UPDATE ydocs.documents SET revision = gen_random_uuid() WHERE digest = _digests[1] AND revision = _expect
    RETURNING id, last INTO _id, _last;
  IF NOT FOUND THEN RETURN NEXT 0; RETURN; END IF;
  DELETE FROM ydocs.records USING unnest(_froms, _tos) AS s(first, final)
    WHERE document = _id AND kind = 'update' AND key = '' AND place BETWEEN first AND final;
  -- The squashed records come first, and have their own seq in place of back.
  FOR i IN 1 .. cardinality(_tos) LOOP _backs[i] := _last + _counts[1] - _backs[i]; END LOOP;
  RETURN QUERY SELECT c._last FROM ydocs.commit(_digests, _names, _counts, _leases, _epochs, ${ARGUMENTS}, _data) c;
END $$;

CREATE FUNCTION ydocs.remove(_digest text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE _id bigint;
BEGIN
  DELETE FROM ydocs.documents WHERE digest = _digest RETURNING id INTO _id;
  DELETE FROM ydocs.records WHERE document = _id;
END $$;
`;
