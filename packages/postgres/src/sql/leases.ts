// A lease has run out when its server's row has. `losses` counts those that were taken from a server,
// so that it learns of them as it renews, without asking about each.
export const LEASES = `
CREATE TABLE ydocs.servers (
  id text PRIMARY KEY, host text NOT NULL, port integer NOT NULL, secret text NOT NULL,
  expires timestamptz NOT NULL, losses bigint NOT NULL DEFAULT 0);
CREATE TABLE ydocs.leases (key text PRIMARY KEY, server text NOT NULL, epoch bigint NOT NULL, note text);
CREATE INDEX ON ydocs.leases (server);
CREATE SEQUENCE ydocs.epochs;

CREATE FUNCTION ydocs.claim(_key text, _server text, _grace float8, _note text,
  OUT _epoch bigint, OUT _is_takeover boolean, OUT _owner json) LANGUAGE plpgsql AS $$
DECLARE _holder text;
BEGIN
  LOOP
    INSERT INTO ydocs.leases VALUES (_key, _server, nextval('ydocs.epochs'), _note)
      ON CONFLICT DO NOTHING RETURNING epoch, false INTO _epoch, _is_takeover;
    IF FOUND THEN RETURN; END IF;
    SELECT l.server, CASE WHEN s.id <> _server AND s.expires > clock_timestamp() - _grace * interval '1 ms'
        THEN json_build_object('id', s.id, 'host', s.host, 'port', s.port, 'secret', s.secret) END
      INTO _holder, _owner FROM ydocs.leases l LEFT JOIN ydocs.servers s ON s.id = l.server WHERE l.key = _key;
    IF _owner IS NOT NULL THEN RETURN; END IF;
    -- It waits for a commit that has checked the old epoch, and later ones see the new.
    UPDATE ydocs.leases SET server = _server, epoch = nextval('ydocs.epochs'), note = _note
      WHERE key = _key AND server = _holder RETURNING epoch, true INTO _epoch, _is_takeover;
    IF FOUND THEN
      UPDATE ydocs.servers SET losses = losses + 1 WHERE id = _holder;
      RETURN;
    END IF;
  END LOOP;
END $$;
`;
