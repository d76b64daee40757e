-- One function under two names: only the second is called for a NULL.
CREATE FUNCTION postage(grams INTEGER) RETURNS INTEGER
  EXTERNAL NAME '$INFORMIXDIR/extend/null-arguments.bld(postage)' LANGUAGE C;

CREATE FUNCTION postage_checked(grams INTEGER) RETURNS INTEGER
  WITH (HANDLESNULLS)
  EXTERNAL NAME '$INFORMIXDIR/extend/null-arguments.bld(postage)' LANGUAGE C;
