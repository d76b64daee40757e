CREATE FUNCTION copy_range(source lld_locator, destination lld_locator, start INT8, length INTEGER)
  RETURNS lld_locator
  EXTERNAL NAME '$INFORMIXDIR/extend/locator-copy.bld(copy_range)' LANGUAGE C;
